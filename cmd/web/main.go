// Command web serves the EUA Lab simulator.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/url"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/eualab/eualab/cmd/internal/startup"
	"github.com/eualab/eualab/internal/base/store"
	"github.com/eualab/eualab/internal/scenario/places"
	"github.com/eualab/eualab/internal/server"
	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/web/static"
)

type command struct {
	Addr          string `default:"127.0.0.1:8080" help:"Where to listen. With :8080, other machines can connect."`
	State         string `placeholder:"DIR" env:"EUA_STATE" help:"Folder of the database (default: in your data folder)."`
	StoreLimit    uint32 `placeholder:"MB" default:"2048" env:"EUA_STORE_LIMIT" help:"The most that the database may take, in MB (default: 2048)."`
	PublicURL     string `name:"public-url" placeholder:"URL" env:"EUA_PUBLIC_URL" help:"The address that people use, behind a proxy."`
	Tiles         string `placeholder:"URL" default:"https://tile.openstreetmap.org/{z}/{x}/{y}.png" env:"EUA_TILES" help:"Basemap tiles (default: OpenStreetMap), or none."`
	Places        string `placeholder:"URL" env:"EUA_PLACES" help:"Nominatim search for place names (default: OpenStreetMap, and none with --offline), or none."`
	PublicMetrics bool   `env:"EUA_PUBLIC_METRICS" help:"Serve /metrics to other machines and through a proxy too."`
	Source        string `hidden:"" type:"existingdir" help:"Read the page's sources from this folder on every load, for npm run dev."`
	logFlags
	startup.DataFlags
	startup.PluginFlags
	Version kong.VersionFlag `help:"Print the version."`
}

const description = `The EUA Lab simulator: edge user allocation on a live map.

Examples:

  eua-web                                 on this machine only
  eua-web --addr :8080                    for a class on your network
  eua-web --plugin mine="python3 my.py"   with your own algorithm`

func program() startup.Program {
	return startup.Program{Name: "eua-web", Description: description, Flags: new(command)}
}

func main() { program().Main() }

// Validate is called by kong after parsing.
func (c *command) Validate() error {
	if c.StoreLimit == 0 {
		return errors.New("--store-limit is 0; it must be at least 1")
	}
	if c.Tiles == "none" {
		c.Tiles = ""
	} else if err := site.CheckTiles(c.Tiles); err != nil {
		return fmt.Errorf("--tiles is %q; %w", c.Tiles, err)
	}
	c.PublicURL = strings.TrimSuffix(c.PublicURL, "/")
	public, err := url.Parse(c.PublicURL)
	if c.PublicURL != "" && (err != nil || public.Host == "" || !strings.HasPrefix(public.Scheme, "http") || public.RequestURI() != "/") {
		return fmt.Errorf("--public-url is %q; it must be a scheme and a host with no path, such as https://lab.example.org", c.PublicURL)
	}
	return nil
}

// placeFinder is nil if the search is switched off.
func (c *command) placeFinder() (*places.Finder, error) {
	if c.Places == "none" || c.Places == "" && c.Offline {
		return nil, nil
	}
	finder, err := places.NewFinder(cmp.Or(c.Places, "https://nominatim.openstreetmap.org/search"))
	if err != nil {
		return nil, startup.Usage(fmt.Errorf("--places is %q; %w", c.Places, err))
	}
	return finder, nil
}

func (c *command) Run(ctx context.Context, console startup.Console) (err error) {
	slog.SetDefault(c.logger(console.Err))
	if c.Source != "" {
		static.Develop(c.Source)
	}
	list, err := c.Algorithms()
	if err != nil {
		return err
	}
	finder, err := c.placeFinder()
	if err != nil {
		return err
	}
	listener, err := listen(c.Addr)
	if err != nil {
		return err
	}
	defer listener.Close()
	data, err := c.Dataset(ctx)
	if err != nil {
		return err
	}
	db, err := store.OpenLimited(c.State, int64(c.StoreLimit)<<20)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, db.Close()) }()

	if !static.HasLeaflet() {
		fmt.Fprintf(console.Err, "This build has no copy of Leaflet, so browsers will load it from %s. npm start embeds it.\n", static.LeafletCDN)
	}
	here, network := addresses(listener)
	s := &site.Site{
		Dataset: data, Runner: runner.New(list), DB: db, Places: finder,
		TileURL: c.Tiles, PublicURL: c.PublicURL, NetworkURL: network, PublicMetrics: c.PublicMetrics,
	}
	return server.Serve(ctx, listener, s, func() {
		fmt.Fprintf(console.Out, "EUA Lab is at %s\n", here)
		if c.PublicURL != "" {
			network = c.PublicURL
		}
		if network != "" {
			fmt.Fprintf(console.Out, "Students and colleagues open %s\n", network)
		}
	})
}
