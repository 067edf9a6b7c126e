from efdb.cli.app import main

main()
