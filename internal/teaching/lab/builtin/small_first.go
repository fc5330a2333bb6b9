package builtin

import (
	"github.com/eualab/eualab/internal/teaching/lab"
	"github.com/eualab/eualab/sim"
)

var smallFirst = &lab.Lab{
	Version: lab.Version, ID: "small-first", Title: "Why small users go first", Minutes: 15,
	Summary: "The textbook rule for packing is largest first. See why MCF does the opposite, then build a case where the textbook wins.",
	Intro: `Every server here covers every user, so only capacity matters. Some users chat (**S**mall), some play (**M**edium) and some stream (**L**arge).
Together they need more than the servers have. The numbers beside each name are CPU and RAM.

The classic rule for packing bins is *largest first*. MCF goes *smallest first*. Which is right?`,
	Notes: `**Aim.** Students see that the best order depends on the objective: small first serves many when capacity is short, and large first packs tightly when all can fit.

**Watch for.** In step 5, students who erase at random. Ask what MCF does with three small users on an empty map, and what gaps that leaves.

**Discuss.** Counting heads always sends the streamers to the cloud. Is that fair? What if they pay more?`,
	Rules: lab.Rules{Algorithms: []string{"ffd", "ffi", "mcf"}, Tools: []string{"steps"}, AddUsers: true},
	Scenario: &sim.Scenario{
		Name: "Why small users go first", Resources: []string{"cpu", "ram"},
		Servers: []sim.Server{
			server("West", at(-110, 0), 300, 10, 10), server("Middle", at(0, 0), 300, 10, 10), server("East", at(110, 0), 300, 10, 10),
		},
		Users: []sim.User{
			user("S1", at(-150, -90), 2, 1), user("S2", at(-90, -150), 2, 1), user("S3", at(-30, -100), 2, 1),
			user("S4", at(30, -160), 2, 1), user("S5", at(90, -100), 2, 1), user("S6", at(140, -145), 2, 1),
			user("M1", at(-130, 80), 4, 3), user("M2", at(-20, 85), 4, 3), user("M3", at(130, 80), 4, 3),
			user("L1", at(-105, 170), 7, 6), user("L2", at(35, 185), 7, 6), user("L3", at(120, 150), 7, 6),
		},
	},
	Variants: &lab.Variants{
		Jitter: 12,
		Extras: []lab.Extra{
			extra("S7", "S6", at(-120, -45)), extra("S8", "S6", at(-35, -195)), extra("S9", "S6", at(150, -55)), extra("S10", "S6", at(40, -55)),
			extra("M4", "M1", at(55, 95)), extra("L4", "L1", at(-35, 150)),
		},
		Amounts: []lab.Amounts{{IDs: []string{"L1", "L2", "L3"}, OneOf: [][]float64{{7, 6}, {7, 7}, {8, 6}}}},
		Require: []string{"served(mcf) == served(ffi)", "served(ffi) > served(ffd)", "least(served(ffi) + 1, cpu) > 30"},
	},
	Steps: []lab.Step{{
		Title:  "Largest first",
		Text:   "**First Fit Decreasing** takes the largest user first, and gives each the first server with room. How many users does it serve?",
		Goals:  goals(about("ask-served", "ffd")),
		Hints:  []string{"Choose First Fit Decreasing, and read the first of the large figures."},
		Lesson: "Each server takes one large user and one small one. The servers are all but full, and {{= users - served(ffd)}} of the {{= users}} users are in the cloud.",
		Worked: lab.Worked{Answer: "6", Text: "**6**: one large and one small user on each server."},
	}, {
		Title:  "Smallest first",
		Text:   "**First Fit Increasing** is the same rule with the order reversed. Guess what it will do, then choose it. How many users does it serve?",
		Goals:  goals(about("ask-served", "ffi")),
		Hints:  []string{"The algorithm switch is above the large figures."},
		Lesson: "The order alone gained {{= served(ffi) - served(ffd)}} users. MCF, which also starts small, serves {{= served(mcf)}} too.",
		Worked: lab.Worked{Answer: "9", Algorithm: "ffi", Text: "**9**: all the small and medium users."},
	}, {
		Title: "Why it works",
		Text:  "Why does starting small serve more users here?",
		Goals: choice(
			wrong("It fills the servers more completely.", "Largest first left hardly any CPU idle, and still served fewer."),
			wrong("Small users are nearer to the servers.", "Every server covers every user, so distance plays no part."),
			right("Every user counts as one, and a large user takes the room of three small ones."),
			wrong("It uses more servers.", "Both orders use all three.")),
		Hints:  []string{"What does serving L1 gain, and what does it cost? And serving S1?"},
		Lesson: "When each user is worth the same, the cheapest are the best buy.",
		Worked: lab.Worked{Answer: "3", Text: "**Every user counts as one.** 7 CPU serve one large user or three small ones."},
	}, {
		Title:  "Could anyone serve more?",
		Text:   "The three servers have 30 CPU between them. What is the **least** CPU that any {{= served(ffi) + 1}} of the {{= users}} users need?",
		Goals:  goals(figure("ask-number", "least(served(ffi) + 1, cpu)")),
		Hints:  []string{"The cheapest users are the smallest.", "Take all the small users, then medium ones, and a large one only if you must."},
		Lesson: "{{= least(served(ffi) + 1, cpu)}} is more than 30, so no algorithm can serve {{= served(ffi) + 1}}. Sorting by size gave you a proof as well as a rule.",
		Worked: lab.Worked{Answer: "31", Text: "**31** = 6 × 2 + 3 × 4 + 7. So 9 users is the most."},
	}, {
		Title: "Make the textbook win",
		Text: "It is late, and people go home. Choose First Fit Decreasing, and **erase** users until it beats MCF: " +
			"more users served, or as many on fewer servers. Undo brings a user back.",
		Goals: goals(about("algorithm", "ffd"), about("beat", "mcf")),
		Hints: []string{"Largest first is at its best when everyone could fit, but only just.",
			"A large user leaves a gap of {{= 10 - demand(L1, cpu)}} CPU. Who fits in it? Where does MCF put those users?", "Keep three small users and three large ones, and no others."},
		Lesson: "MCF heaps the small users on one server, and has none left to fill the gaps beside the large ones. Largest first keeps them for last.",
		Worked: lab.Worked{Algorithm: "ffd", RemoveUsers: []string{"M1", "M2", "M3", "S4", "S5", "S6"},
			Text: "Keep three large users and three small ones. First Fit Decreasing pairs them and serves 6. MCF puts the small ones together and serves 5."},
	}, {
		Title: "Choose a rule",
		Text:  "A stadium's servers can hold about half of the crowd, and you want to serve as many people as you can. Which order do you use?",
		Goals: choice(
			wrong("Largest first.", "That packs well when all can fit. Here many must be left out."),
			right("Smallest first."),
			wrong("It makes no difference.", "Compare your answers to steps 1 and 2.")),
		Hints:  []string{"Is the stadium like the map of step 1, or that of step 5?"},
		Lesson: "When capacity is short, the question is *whom to leave out*. When it is ample, the question is *how to pack*.",
		Worked: lab.Worked{Answer: "2", Text: "**Smallest first**, as capacity is short."},
	}, closing(
		"Who loses under smallest first, every time that the servers are busy? How would you change the objective to be fairer?",
		"The large users always go to the cloud. One could weigh each user by demand or by what they pay, or keep a share of capacity for each kind.",
		"An algorithm is only as fair as its objective."),
	},
}
