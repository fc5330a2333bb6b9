package benchmark

import (
	"fmt"
	"slices"
	"strings"
)

// firstTrainingSeed is above every seed of every suite.
const firstTrainingSeed = 1_000_000

// Training returns instances that are drawn like the suite's but are not among them. They take
// its settings in turn, and are numbered from first; the same number always gives the same instance.
func (s Suite) Training(first, count int) Suite {
	var settings []Entry
	for _, entry := range s.Instances {
		entry.Name, entry.Recipe.Seed = entry.Name[:strings.LastIndex(entry.Name, "-")], 0
		if !slices.ContainsFunc(settings, func(e Entry) bool { return e.Name == entry.Name }) {
			settings = append(settings, entry)
		}
	}
	training := Suite{Name: s.Name + " training", Sites: s.Sites, Instances: make([]Entry, count)}
	for i := range training.Instances {
		number := first + i
		like := settings[(number-1)%len(settings)]
		like.Recipe.Seed = firstTrainingSeed + uint64(number)
		training.Instances[i] = Entry{Name: fmt.Sprintf("train-%06d-%s", number, like.Name), Family: like.Family, Recipe: like.Recipe}
	}
	return training
}
