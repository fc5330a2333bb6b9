package edit

import (
	"fmt"

	"github.com/paulmach/orb"
)

const absent = -1

// list is the servers or the users of a scenario while an edit is applied. Each
// operation is one pass, however many features it names.
type list[F feature] struct {
	features []F
	parts    func(*F) (id string, position *orb.Point)
}

func (l *list[F]) id(f *F) string {
	id, _ := l.parts(f)
	return id
}

// locate gives the index of each of count ids, or absent.
func (l *list[F]) locate(count int, id func(int) string) map[string]int {
	if count == 0 {
		return nil
	}
	found := make(map[string]int, min(count, len(l.features)))
	for i := range count {
		found[id(i)] = absent
	}
	if count == 1 { // a drag, which a map would slow down
		only := id(0)
		for i := range l.features {
			if l.id(&l.features[i]) == only {
				found[only] = i
				break
			}
		}
		return found
	}
	for i := range l.features {
		if id := l.id(&l.features[i]); found[id] == absent {
			found[id] = i
		}
	}
	return found
}

func (l *list[F]) remove(ids []string) error {
	if len(ids) == 0 {
		return nil
	}
	doomed := l.locate(len(ids), func(i int) string { return ids[i] })
	for _, id := range ids {
		if doomed[id] == absent {
			return fmt.Errorf("%q cannot be removed: there is none with that id", id)
		}
	}
	kept := l.features[:0]
	for i := range l.features {
		if _, gone := doomed[l.id(&l.features[i])]; !gone {
			kept = append(kept, l.features[i])
		}
	}
	l.features = kept
	return nil
}

func (l *list[F]) put(puts []Put[F], resources []string) error {
	found := l.locate(len(puts), func(i int) string { return l.id(&puts[i].Feature) })
	var added []Put[F]
	for i := range puts {
		id := l.id(&puts[i].Feature)
		if err := puts[i].Feature.Validate(resources); err != nil {
			return fmt.Errorf("%q: %w", id, err)
		}
		at, once := found[id]
		delete(found, id)
		switch {
		case !once:
			return fmt.Errorf("%q is put twice in one edit", id)
		case at == absent:
			added = append(added, puts[i])
		default:
			l.features[at] = puts[i].Feature
		}
	}
	l.insert(added)
	return nil
}

func (l *list[F]) insert(added []Put[F]) {
	if len(added) == 0 {
		return
	}
	rest := l.features
	merged := make([]F, 0, len(rest)+len(added))
	for _, put := range added {
		before := len(rest)
		if put.Index != nil {
			before = min(before, max(*put.Index, len(merged))-len(merged))
		}
		merged = append(append(merged, rest[:before]...), put.Feature)
		rest = rest[before:]
	}
	l.features = append(merged, rest...)
}

func (l *list[F]) move(moves []Move, resources []string) error {
	found := l.locate(len(moves), func(i int) string { return moves[i].ID })
	for _, move := range moves {
		if found[move.ID] == absent {
			return fmt.Errorf("%q cannot be moved: there is none with that id", move.ID)
		}
		moved := &l.features[found[move.ID]]
		_, position := l.parts(moved)
		*position = move.To
		if err := (*moved).Validate(resources); err != nil {
			return fmt.Errorf("%q: %w", move.ID, err)
		}
	}
	return nil
}
