from paxflow.cli import main

main()
