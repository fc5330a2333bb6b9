package experimentroutes

import (
	"fmt"
	"net/http"
	"strconv"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/experiment"
	"github.com/eualab/eualab/internal/server/site"
)

type row struct {
	*experiment.Run
	Row int    `json:"row"`
	Map string `json:"map" doc:"The path that opens the run on the map."`
}

// getRuns answers with the finished runs on one instance.
func getRuns(c echo.Context, e *entry) error {
	x, badX := strconv.ParseFloat(c.QueryParam("x"), 64)
	repeat, _ := strconv.Atoi(c.QueryParam("repeat")) // 0 is no repeat
	place, plan := experiment.Place{Sweep: c.QueryParam("sweep"), X: x, Repeat: repeat}, e.table.Plan
	if badX != nil || e.table.Number(place, plan.Solvers[0]) == 0 {
		return site.BadRequest(fmt.Errorf("give the name of a sweep, one of its values as x, and a repeat from 1 to %d", plan.Repeats))
	}
	rows := []row{}
	for _, solver := range plan.Solvers {
		if run := e.table.Get(place, solver); run != nil {
			rows = append(rows, row{run, e.table.Number(place, solver), plan.Task(place, solver).MapLink(e.table.Origin.StandIn, e.stored)})
		}
	}
	return c.JSON(http.StatusOK, rows)
}
