package builtin

import (
	"github.com/eualab/eualab/internal/teaching/lab"
	"github.com/eualab/eualab/sim"
)

var tradeOff = &lab.Lab{
	Version: lab.Version, ID: "trade-off", Title: "Most users against fewest servers", Minutes: 15,
	Summary: "Serving the last user can cost a whole server. Switch servers off, trace the trade-off and find where the profit is.",
	Intro: `You rent edge servers for an app. You want **many users** and **few servers**, and the two aims pull apart.

**Optimal** finds the best allocation on the servers that are switched on. Each user needs 1 CPU, and the number beside a server is how many it can hold.
Select a server to switch it off or on. Note each result that you find: you will need them.`,
	Notes: `**Aim.** Students trace a Pareto front, and see that "users first, then servers" is one choice among many.

| Servers | Most users | Which |
|---|---|---|
| 1 | 8 | Centre |
| 2 | 12 | West, East |
| 3 | 15 | and Park |
| 4 | 17 | and Pier |
| 5 | 18 | and Centre |

**Watch for.** In step 5 nearly everyone keeps Centre, and sticks at 11.

**Discuss.** Centre is both the best single server and the first to give up. What does that say about building a network one server at a time?`,
	Rules: lab.Rules{Algorithms: []string{"optimal", "mcf"}, SwitchServers: true},
	Scenario: &sim.Scenario{
		Name: "Most users against fewest servers", Resources: []string{"cpu"},
		Servers: []sim.Server{
			server("West", at(-130, 0), 125, 6), server("Centre", at(0, -35), 128, 8), server("East", at(130, 0), 125, 6),
			server("Park", at(-100, 225), 90, 4), server("Annex", at(10, 230), 100, 5), server("Pier", at(110, -215), 80, 4),
		},
		Users: []sim.User{
			user("u1", at(-65, 270), 1), user("u2", at(-55, 185), 1), user("u3", at(-155, 250), 1),
			user("u4", at(-190, 60), 1), user("u5", at(-215, -15), 1), user("u6", at(-165, -75), 1),
			user("u7", at(-75, 60), 1), user("u8", at(-35, 35), 1), user("u9", at(-80, -35), 1), user("u10", at(-45, -75), 1),
			user("u11", at(70, 65), 1), user("u12", at(45, 30), 1), user("u13", at(85, -35), 1), user("u14", at(45, -75), 1),
			user("u15", at(190, 60), 1), user("u16", at(195, -55), 1), user("u17", at(70, -250), 1), user("u18", at(150, -180), 1),
		},
	},
	Steps: []lab.Step{{
		Title:  "Everyone, cheaply",
		Text:   "With all six servers on, both algorithms serve all 18 users. How many servers does **Optimal** use? Compare it with MCF.",
		Goals:  goals(about("ask-servers", "optimal")),
		Hints:  []string{"A server with no users is grey, and costs nothing."},
		Lesson: "MCF opens Annex because it has more room than Park, and then needs Park anyway for u3.",
		Worked: lab.Worked{Answer: "5", Text: "**5**. Annex is not needed; MCF uses all 6."},
	}, {
		Title: "What is better?",
		Text:  "Optimal wants the most users first, and only then the fewest servers. Which of these would it rank highest?",
		Goals: choice(
			wrong("17 users on 2 servers", "A bargain, but no saving in servers makes up for one user under this rule."),
			wrong("18 users on 6 servers", "Another option serves as many users."),
			right("18 users on 5 servers")),
		Hints:  []string{"Compare the users. Look at the servers only to break a tie."},
		Lesson: "This order is called **lexicographic**. It would pay any number of servers for one more user. Let us see what that last user costs.",
		Worked: lab.Worked{Answer: "3", Text: "**18 users on 5 servers.**"},
	}, {
		Title:  "Four servers",
		Text:   "Your budget is cut to four servers. Switch servers off so as to lose just one user.",
		Goals:  goals(amount("served", 17), amount("servers", 4)),
		Hints:  []string{"Do not ask how many users a server has. Ask how many would have nowhere else to go.", "Pier has few users, but they depend on it."},
		Lesson: "Centre has the most capacity, yet it adds only one user, since West and East cover all of its users too.",
		Worked: lab.Worked{Enabled: map[string]bool{"Centre": false}, Text: "Switch off Centre. West covers 7 users and holds 6, so one is lost."},
	}, {
		Title:  "One server",
		Text:   "Now you can afford only one. Find the best.",
		Goals:  goals(amount("served", 8), amount("servers", 1)),
		Hints:  []string{"A server that you switched off may be worth another look."},
		Lesson: "The first server that you gave up is the best one to have alone. What a server is worth depends on the others.",
		Worked: lab.Worked{Enabled: map[string]bool{"Centre": true, "West": false, "East": false, "Park": false, "Annex": false, "Pier": false},
			Text: "Centre alone serves 8."},
	}, {
		Title:  "Two servers",
		Text:   "Business picks up. Find the best pair.",
		Goals:  goals(amount("served", 12), amount("servers", 2)),
		Hints:  []string{"Stuck at 11? Question what you took for granted.", "The best pair need not contain the best single server."},
		Lesson: "Adding the best server each time gives 11. A greedy choice can be right at every step and wrong in the end.",
		Worked: lab.Worked{Enabled: map[string]bool{"Centre": false, "West": true, "East": true}, Text: "West and East serve 12. Any pair with Centre serves 11 at most."},
	}, {
		Title:  "Where is the profit?",
		Text:   "Each user served earns **$10**, and each server in use costs **$25**. What is the highest profit that you can make, in dollars?",
		Goals:  goals(amount("ask-number", 75)),
		Hints:  []string{"You know the most users for 1, 2, 4 and 5 servers. Find it for 3.", "A server pays for itself if it adds three users or more."},
		Lesson: "One to five servers serve 8, 12, 15, 17 and 18 users: the **Pareto front**. Prices pick a point on it, and Optimal's 18 users earn only $55.",
		Worked: lab.Worked{Answer: "75", Enabled: map[string]bool{"Park": true}, Text: "**$75**, from West, East and Park: 15 × 10 − 3 × 25. One to five servers earn 55, 70, 75, 70 and 55."},
	}, closing(
		"Name an app for which you would serve every user whatever it costs, and one for which you would not. What makes the difference?",
		"Collision warnings for cars are useless from the cloud, so serve everyone. A game is only a little worse there, so stop when a server costs more than its users bring.",
		"The objective is a decision, to be made before any algorithm runs."),
	},
}
