"""The frame that all HTML reports share: one file that works offline."""
