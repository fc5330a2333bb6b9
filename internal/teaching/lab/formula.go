package lab

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"math"
	"slices"
	"strconv"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/sim"
)

// figures are what a formula may know of the scenario as the lab opens. The first error sticks, and later figures are 0.
type figures struct {
	scenario *sim.Scenario
	solve    func(algorithm string) (Score, error)
	err      error
}

const figureNames = "users, servers, covered, served(ALGORITHM), used(ALGORITHM), " +
	"demand(USER, RESOURCE), capacity(SERVER, RESOURCE), least(USERS, RESOURCE)"

// evaluate works out a formula such as "served(mcf) + 1". A comparison gives 1 or 0.
func (f *figures) evaluate(formula string) float64 {
	if f.err != nil {
		return 0
	}
	var value float64
	if f.err = checkLength("it", formula, limits.LabTitleRunes); f.err == nil {
		if expression, err := parser.ParseExpr(formula); err != nil {
			f.fail("it is not arithmetic")
		} else if value = f.value(expression); math.IsNaN(value) || math.IsInf(value, 0) {
			f.fail("it divides by zero")
		}
	}
	if f.err != nil {
		f.err = fmt.Errorf("the formula %.60q: %w", formula, f.err)
	}
	return value
}

func (f *figures) fail(format string, args ...any) float64 {
	f.err = cmp.Or(f.err, fmt.Errorf(format, args...))
	return 0
}

func (f *figures) value(expression ast.Expr) float64 {
	switch e := expression.(type) {
	case *ast.ParenExpr:
		return f.value(e.X)
	case *ast.BasicLit:
		if number, err := strconv.ParseFloat(e.Value, 64); err == nil {
			return number
		}
	case *ast.UnaryExpr:
		return f.combine(0, e.Op, f.value(e.X))
	case *ast.BinaryExpr:
		return f.combine(f.value(e.X), e.Op, f.value(e.Y))
	case *ast.Ident:
		return f.figure(e.Name, nil)
	case *ast.CallExpr:
		return f.figure(nameOf(e.Fun), e.Args)
	}
	return f.fail("it may hold numbers and %s", figureNames)
}

func (f *figures) combine(x float64, operator token.Token, y float64) float64 {
	if result, known := map[token.Token]float64{token.ADD: x + y, token.SUB: x - y, token.MUL: x * y, token.QUO: x / y}[operator]; known {
		return result
	}
	holds, known := map[token.Token]bool{
		token.EQL: x == y, token.NEQ: x != y, token.LSS: x < y, token.LEQ: x <= y, token.GTR: x > y, token.GEQ: x >= y}[operator]
	switch {
	case !known:
		return f.fail("it has the operator %s; use + - * / or a comparison", operator)
	case holds:
		return 1
	}
	return 0
}

func (f *figures) figure(name string, args []ast.Expr) float64 {
	s := f.scenario
	switch fmt.Sprint(name, "/", len(args)) {
	case "users/0":
		return float64(len(s.Users))
	case "servers/0":
		return float64(len(s.Servers))
	case "covered/0":
		return float64(len(slices.DeleteFunc(slices.Clone(s.Users), func(u sim.User) bool {
			return !slices.ContainsFunc(s.Servers, func(server sim.Server) bool { return server.Covers(u.Position) })
		})))
	case "served/1":
		return float64(f.score(args[0]).Served)
	case "used/1":
		return float64(f.score(args[0]).Servers)
	case "demand/2":
		if i := userIndex(s, nameOf(args[0])); i >= 0 {
			return s.Users[i].Demand[f.resource(args[1])]
		}
		return f.fail("the scenario has no user %q", nameOf(args[0]))
	case "capacity/2":
		if i := serverIndex(s, nameOf(args[0])); i >= 0 {
			return s.Servers[i].Capacity[f.resource(args[1])]
		}
		return f.fail("the scenario has no server %q", nameOf(args[0]))
	case "least/2":
		return f.least(f.value(args[0]), f.resource(args[1]))
	}
	return f.fail("%q is unknown, or has the wrong arguments; choose from %s", name, figureNames)
}

func (f *figures) score(algorithm ast.Expr) Score {
	score, err := f.solve(nameOf(algorithm))
	f.err = cmp.Or(f.err, err)
	return score
}

func (f *figures) resource(name ast.Expr) int {
	k := slices.Index(f.scenario.Resources, nameOf(name))
	if k < 0 {
		f.err = cmp.Or(f.err, errors.New("the scenario has no resource "+strconv.Quote(nameOf(name))))
	}
	return max(k, 0)
}

// least is the smallest total demand for a resource that so many users can have.
func (f *figures) least(users float64, resource int) (sum float64) {
	demands := make([]float64, len(f.scenario.Users))
	for i, user := range f.scenario.Users {
		demands[i] = user.Demand[resource]
	}
	slices.Sort(demands)
	for i, demand := range demands {
		if float64(i) < users {
			sum += demand
		}
	}
	return sum
}

// nameOf reads an id, which is in quotes unless it is one word.
func nameOf(expression ast.Expr) string {
	switch e := expression.(type) {
	case *ast.Ident:
		return e.Name
	case *ast.BasicLit:
		text, _ := strconv.Unquote(e.Value)
		return cmp.Or(text, e.Value)
	}
	return ""
}
