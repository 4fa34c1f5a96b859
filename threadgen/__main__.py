"""The command. It answers a Ctrl-C that comes before `threadgen.cli` has loaded and can do so."""

import sys

try:
    from threadgen.cli import main
except KeyboardInterrupt:
    print("Interrupted.", file=sys.stderr)
    raise SystemExit(130) from None

if __name__ == "__main__":
    raise SystemExit(main())
