from kanacheck_site.cli import main

raise SystemExit(main())
