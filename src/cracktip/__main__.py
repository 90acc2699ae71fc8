from cracktip.cli.main import main

raise SystemExit(main())
