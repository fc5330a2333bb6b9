package importer

import (
	"fmt"
	"slices"
	"strconv"
)

func (p *part) ids(kind Kind) (count int, id func(int) *string) {
	if kind == Servers {
		return len(p.servers), func(i int) *string { return &p.servers[i].ID }
	}
	return len(p.users), func(i int) *string { return &p.users[i].ID }
}

// origin is where a feature came from.
type origin struct{ part, index int32 }

// settleIDs refuses an id that is used twice, and numbers the features that have none.
func settleIDs(parts []*part, kind Kind) error {
	taken := map[string]origin{}
	for n, p := range parts {
		count, id := p.ids(kind)
		for i := range count {
			if first, twice := taken[*id(i)]; twice {
				return duplicate(kind, *id(i), parts[first.part], int(first.index), p, i)
			}
			if *id(i) != "" {
				taken[*id(i)] = origin{int32(n), int32(i)}
			}
		}
	}
	number, place := 0, 0
	for _, p := range parts {
		count, id := p.ids(kind)
		var supplied tally
		for i := range count {
			if place++; *id(i) != "" {
				continue
			}
			number = max(number, place-1)
			for inUse := true; inUse; _, inUse = taken[*id(i)] {
				number++
				*id(i) = string(kind[0]) + strconv.Itoa(number)
			}
			supplied.add("%s", *id(i))
		}
		if supplied.count > 0 {
			p.report.note("%s without an id %s numbered from %s.", counted(supplied.count, kind.singular()), wasOrWere(supplied.count), supplied.first[0])
		}
	}
	return nil
}

func duplicate(kind Kind, id string, earlier *part, earlierIndex int, p *part, index int) error {
	place := func(p *part, index int) string {
		if p.scenario != nil {
			return fmt.Sprintf("%s %d", kind.singular(), index+1)
		}
		return fmt.Sprintf("line %d", p.lines[kind][index])
	}
	first := place(earlier, earlierIndex)
	if earlier != p {
		first += " of " + earlier.file.Name
	}
	problem := &Problem{Message: fmt.Sprintf("%s: the id %s is a duplicate of that on %s; make the ids unique, or have the rows numbered instead",
		place(p, index), quoted(id), first)}
	if column := slices.IndexFunc(p.report.Columns, func(c Column) bool { return c.Role == ID }); column >= 0 {
		// As the name or a property, the column is not lost.
		role := Keep
		if !slices.ContainsFunc(p.report.Columns, func(c Column) bool { return c.Role == Name }) {
			role = Name
		}
		problem.Cures = []Cure{{Label: "Number the rows instead", Option: "columns", Column: column + 1, Value: string(role)}}
	}
	return p.fail(problem)
}
