package builtin

import (
	"encoding/json"
	"strconv"

	"github.com/eualab/eualab/internal/teaching/lab"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

var budget = &lab.Lab{
	Version: lab.Version, ID: "budget", Title: "What does the next server buy?", Minutes: 20,
	Summary: "Rent servers for a festival on a budget. Read the curve of users against servers, then against money.",
	Intro: `You run the app of a street festival, and seven servers are for rent. You cannot afford them all.

Open **Planning** and press *Which servers should I rent?* The curve shows the most users that each number of servers can serve.
Drag along it, and the map shows that plan.`,
	Notes: `**Aim.** Students read a curve of best plans: gains shrink, the best plan for one budget need not be part of the next, and the fewest servers need not be the cheapest.

**Watch for.** In step 2, the answer 11, from keeping Centre and adding the best second server. That is the greedy rule, and step 3 is about why it fails.

**Discuss.** Budgets often come a year at a time, and a tower cannot be moved. Which server would you build first if you knew that a second would follow?`,
	Rules: lab.Rules{Algorithms: []string{"mcf", "optimal", "bvf"}, Tools: []string{"advice"}, SwitchServers: true},
	Scenario: &sim.Scenario{
		Name: "Street festival", Resources: []string{"cpu"},
		Servers: []sim.Server{
			rented(9, server("Centre", at(0, 0), 150, 8)),
			rented(7, server("West", at(-200, -30), 160, 7)), rented(4, server("East", at(200, 0), 160, 6)),
			rented(3, server("North", at(0, 235), 75, 2)), rented(5, server("South", at(0, -235), 70, 2)),
			rented(2, server("Kiosk", at(-290, 60), 110, 3)), rented(2, server("Cafe", at(-150, 70), 125, 4)),
		},
		Users: []sim.User{
			user("A", at(-305, 15), 1), user("B", at(-275, -35), 1), user("C", at(-260, 100), 1),
			user("D", at(-95, 65), 1), user("E", at(-125, 15), 1), user("F", at(-60, 10), 1), user("G", at(-105, -35), 1),
			user("H", at(90, 70), 1), user("I", at(125, 20), 1), user("J", at(70, -15), 1), user("K", at(100, -70), 1),
			user("L", at(285, 55), 1), user("M", at(290, -55), 1),
			user("N", at(-45, 260), 1), user("O", at(50, 205), 1), user("P", at(45, -265), 1),
		},
	},
	Steps: []lab.Step{{
		Title:  "One server",
		Text:   "You may rent one server. What is the most users that you can serve?",
		Goals:  goals(optimalGives("ask-served", sim.Question{MaxServers: new(1)})),
		Hints:  []string{"Drag to the left end of the curve, or type 1 under *At most*."},
		Lesson: "Centre stands between the two crowds, and takes the inner half of each.",
		Worked: lab.Worked{Answer: "8", Text: "**8**, on Centre."},
	}, {
		Title:  "Two servers",
		Text:   "Now you may rent two. Guess first, then look. What is the most users that you can serve?",
		Goals:  goals(optimalGives("ask-served", sim.Question{MaxServers: new(2)})),
		Hints:  []string{"You need not keep the server of step 1."},
		Lesson: "Centre and the best second server would serve only 11.",
		Worked: lab.Worked{Answer: "13", Text: "**13**, on West and East."},
	}, {
		Title: "Where did Centre go?",
		Text:  "The best single server is not one of the best two. Why not?",
		Goals: choice(
			wrong("Its rent is the highest.", "It is, but so far only servers are counted, and not money."),
			right("Two other servers reach all of its users, and more."),
			wrong("It has too little capacity.", "It has room for all the eight users that it covers."),
			wrong("Optimal missed it.", "Each point of the curve is proven: no pair serves more.")),
		Hints:  []string{"Look at who is inside Centre's circle in the plan for two servers."},
		Lesson: "A server's worth depends on which others you have. That is why adding the best next server, again and again, can miss the best plan.",
		Worked: lab.Worked{Answer: "2", Text: "**West and East reach all of its users.** Beside them, Centre adds nobody."},
	}, {
		Title:  "When to stop",
		Text:   "Suppose that each user served earns you 2, and that every server costs 3. How many servers give the most profit?",
		Goals:  goals(amount("ask-number", 3)),
		Hints:  []string{"The sentence under the curve says what the next server adds.", "A server pays for itself if it adds at least two users."},
		Lesson: "The servers add 8, 5, 2 and 1 users. The last user would cost more than they bring.",
		Worked: lab.Worked{Answer: "3", Text: "**3**. The profits are 13, 20, 21 and 20."},
	}, {
		Title:  "Rents differ",
		Text:   "In fact each server has its own rent: select one to see it. Count **Money** in place of servers. What is the lowest bill that serves everyone?",
		Goals:  goals(optimalGives("ask-price", sim.Question{Minimise: sim.Costs{solver.CostPrice}})),
		Hints:  []string{"It is the right end of the curve of money."},
		Lesson: "The cheapest plan has five servers. The plan with the fewest, four, costs 19.",
		Worked: lab.Worked{Answer: "16", Text: "**16**: Kiosk and Cafe take the place of West, beside East, North and South."},
	}, {
		Title:  "Sign the contract",
		Text:   "Your budget is 11. Put a plan on the map that serves 15 users within it: from the curve, or by switching servers off.",
		Goals:  goals(amount("served", 15), amount("price", 11)),
		Hints:  []string{"Count Money, and type 11 under *At most*."},
		Lesson: "Leaving out one user of the 16 saved almost a third of the bill.",
		Worked: lab.Worked{Enabled: map[string]bool{"Centre": false, "West": false, "South": false},
			Text: "Kiosk, Cafe, East and North cost 2 + 2 + 4 + 3, and serve all but P."},
	}, closing(
		"Your manager asks for \"the best three servers now, and one more next year\". What would you ask before you answer?",
		"Whether servers are counted or their rent, and whether this year's can be given back. The best plan for a larger budget need not contain the best plan for a smaller one.",
		"A curve answers many budgets at once, but each of its points is a plan of its own."),
	},
}

func rented(price int, s sim.Server) sim.Server {
	s.Extra = map[string]json.RawMessage{"price": json.RawMessage(strconv.Itoa(price))}
	return s
}

func optimalGives(kind string, q sim.Question) lab.Goal {
	return lab.Goal{Kind: kind, Target: "optimal", Question: q}
}
