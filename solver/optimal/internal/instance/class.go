package instance

import (
	"cmp"
	"slices"
)

// Class is a set of interchangeable users: one kind, and the same servers.
type Class struct {
	Kind           int
	Users, Servers []int
}

// Classes sorts the users into classes, and gives each user's.
func (in *Instance) Classes() (classes []Class, classOf []int) {
	users := make([]int, len(in.Demand))
	for user := range users {
		users[user] = user
	}
	order := func(a, b int) int {
		return cmp.Or(slices.Compare(in.Covering[a], in.Covering[b]), in.Kind[a]-in.Kind[b])
	}
	slices.SortFunc(users, func(a, b int) int { return cmp.Or(order(a, b), a-b) })
	classOf = make([]int, len(users))
	first := 0
	for i, user := range users {
		classOf[user] = len(classes)
		if i+1 == len(users) || order(user, users[i+1]) != 0 {
			classes = append(classes, Class{Kind: in.Kind[user], Users: users[first : i+1], Servers: in.Covering[user]})
			first = i + 1
		}
	}
	return classes, classOf
}
