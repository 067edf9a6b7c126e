"""The one table reader: delimited text, workbooks, Parquet and frames in memory."""
