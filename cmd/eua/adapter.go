package main

import (
	"io"

	"github.com/eualab/eualab/cmd/internal/startup"
	"github.com/eualab/eualab/internal/solving/plugin"
)

type adapterCommand struct{ outFlag }

func (adapterCommand) Help() string {
	return `The file defines allocate(problem), as "My algorithm" does in the page.

Examples:

  eua adapter --out eua_adapter.py
  eua solve --plugin "mine=python3 eua_adapter.py mine.py" --solver mine city.geojson
  eua benchmark score eua-1 --resident-plugin "mine=python3 eua_adapter.py mine.py" --solver mine`
}

func (c adapterCommand) Run(console startup.Console) error {
	return c.write(console, func(w io.Writer) error {
		_, err := io.WriteString(w, plugin.Adapter)
		return err
	})
}
