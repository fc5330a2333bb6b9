package main

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/eualab/eualab/cmd/internal/startup"
	"github.com/eualab/eualab/internal/base/store"
	"github.com/eualab/eualab/internal/teaching/classroom"
)

type classesCommand struct {
	Recover   string `placeholder:"CODE" help:"Print a new teacher's link for this class. The old link stops working."`
	State     string `placeholder:"DIR" env:"EUA_STATE" help:"Folder of the server's database (default: in your data folder)."`
	PublicURL string `placeholder:"URL" env:"EUA_PUBLIC_URL" default:"http://localhost:8080" help:"Where people reach the server."`
}

func (classesCommand) Help() string {
	return `Run it as the user who runs the server, which may go on running.

Examples:

  eua classes
  eua classes --recover K7M2QX --public-url https://eua.example.edu`
}

func (c classesCommand) Run(ctx context.Context, console startup.Console) (err error) {
	db, err := store.OpenExisting(c.State)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, db.Close()) }()
	if c.Recover != "" {
		pass, err := classroom.Recover(ctx, db, c.Recover)
		if err == nil {
			_, err = fmt.Fprintf(console.Out, "%s/teach/%s#%s\n", strings.TrimRight(c.PublicURL, "/"), pass.Code, pass.Key)
		}
		return err
	}
	classes, err := classroom.List(ctx, db)
	if err != nil {
		return err
	}
	table := tabwriter.NewWriter(console.Out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "Code\tOpened\tLast used\tLabs\tStudents\tName")
	for _, class := range classes {
		fmt.Fprintf(table, "%s\t%s\t%s\t%d\t%d\t%s\n", class.Code, class.Opened.Format(time.DateOnly), class.Visited.Format(time.DateOnly), class.Labs, class.Students, class.Name)
	}
	return table.Flush()
}
