package builtin

import (
	_ "embed" // for the worked programs

	"github.com/eualab/eualab/internal/solving/inpage"
	"github.com/eualab/eualab/internal/teaching/lab"
	"github.com/eualab/eualab/sim"
)

var (
	//go:embed heuristic/order.md
	orderProgram string
	//go:embed heuristic/slack.md
	slackProgram string
	//go:embed heuristic/move.md
	moveProgram string
	//go:embed heuristic/close.md
	closeProgram string
)

var heuristic = &lab.Lab{
	Version: lab.Version, ID: "heuristic", Title: "Write a better heuristic", Minutes: 60,
	Summary: "Start from ten lines of first fit in Python or JavaScript, and improve them until they beat MCF on every test instance.",
	Intro: `Your function ` + "`allocate(problem)`" + ` gives each user a server, or none. It runs in your browser whenever you stop typing:
first on this small map, then on **eight test instances** of 150 to 200 users. Your score is the total over those eight: users first, then fewer servers.

The server checks the answers, not how they were made.`,
	Notes: `**Aim.** Students improve a greedy algorithm by its order, by its choice, and then by local search, and measure each change against proven optima.
They need loops, lists and functions. Steps 4 and 5 are the hard ones.

**Marking.** The code runs in the student's browser. The server checks that the answers are legal and counts them, but not how they were made:
pasted answers would pass. Read the code of those at the top of the leaderboard, and choose Run there to score it again.
The leaderboard keeps a student's best score, and you read their latest code, which may score less.

**Watch for.** An allocation returned in the sorted order and not in the users' own. A move that is tried and not fully undone.

**Discuss.** Everyone tuned their code on the same eight instances. Does the ranking hold on the Benchmark page, whose instances they have not seen?`,
	Rules: lab.Rules{Algorithms: []string{inpage.Name}, Tools: []string{"compare"}, MoveUsers: true, Demand: true},
	Scenario: &sim.Scenario{
		Name: "Write a better heuristic", Resources: []string{"cpu", "ram"},
		Servers: []sim.Server{server("Arcade", at(-150, 0), 115, 6, 6), server("Bank", at(0, 0), 115, 6, 6), server("Court", at(150, 0), 115, 6, 6)},
		Users: []sim.User{
			user("Ali", at(-75, 45), 4, 4), user("Bea", at(-190, 65), 2, 2), user("Cai", at(-225, -25), 1, 2), user("Dot", at(-150, -85), 2, 1),
			user("Eve", at(75, 45), 2, 2), user("Finn", at(0, -85), 2, 2), user("Gia", at(205, 55), 3, 3), user("Hal", at(180, -70), 1, 1),
		},
	},
	Steps: []lab.Step{{
		Title: "Read first fit",
		Text:  "The editor holds **first fit**. As the lab opens, it leaves Cai and Dot in the cloud. Why?",
		Goals: choice(
			wrong("No server covers them.", "Both stand inside a circle."),
			wrong("The three servers together have too little capacity.", "Add it up: the servers have 18 CPU, and the users need 17."),
			right("Ali comes first in the list, and takes the first server that fits, though he has another."),
			wrong("First fit keeps a server free.", "All three servers are in use.")),
		Hints:  []string{"Add `print(user, s)` where a user is placed. What you print appears under the editor."},
		Lesson: "A greedy algorithm makes two decisions: **which user is next**, and **which server** that user gets. First fit leaves both to the order of the lists.",
		Worked: lab.Worked{Answer: "3", Text: "**Ali comes first**, and takes 4 of Arcade's 6, though Bank covers him too. Over the test instances first fit serves 997 users."},
	}, {
		Title: "Choose the order",
		Text:  "One large user takes the room of several small ones. Change the **order** in which users are placed.",
		Goals: goals(amount("tests-served", 1012)),
		Hints: []string{"Smallest first. The sum of a user's demand is a good enough size.",
			"Sort the users' indices, not their demands: `sorted(range(len(problem.demand)), key=lambda user: sum(problem.demand[user]))`."},
		Lesson: "That is more in all than MCF's 1,009. A total can hide losses, though: MCF may still win some of the instances.",
		Worked: lab.Worked{Text: "Smallest first serves 1,019.\n\n" + orderProgram},
	}, {
		Title: "Choose the server",
		Text:  "A server is full as soon as **one** resource runs out. Of the servers where a user fits, pick one that stays useful.",
		Goals: goals(amount("tests-served", 1030)),
		Hints: []string{"Work out what each server would have left. Which of those numbers decides whether another user fits?",
			"Take the server whose scarcest resource would be largest afterwards."},
		Lesson: "Spreading the load serves more users, and uses more servers. Users count first, so that is progress. The servers come back later.",
		Worked: lab.Worked{Text: "The most slack in the scarcest resource serves 1,033, and beats MCF on 7 instances.\n\n" + slackProgram},
	}, {
		Title: "Change your mind",
		Text:  "MCF never goes back on a choice, but you may. When a user fits nowhere, **move another user** to make room.",
		Goals: goals(amount("tests-served", 1045), lab.Goal{Kind: "tests-won", Value: 8, Target: "mcf"}),
		Hints: []string{"Write a function that moves a user and keeps the capacities right. Undoing is then just another move.",
			"For each user on a covering server: take it off. If the waiting user now fits, and the other fits elsewhere, keep both changes. If not, put it back."},
		Lesson: "This is **local search**. One kind of move closes most of the gap to the proven optimum of 1,057 users.",
		Worked: lab.Worked{Text: "Moving one other user serves 1,053, on 241 servers.\n\n" + moveProgram},
	}, {
		Title: "Give servers back",
		Text:  "MCF uses 213 servers in all. Keep your users, and use **fewer servers** than it does.",
		Goals: goals(amount("tests-served", 1045), amount("tests-servers", 212)),
		Hints: []string{"Afterwards, try to empty each server in turn, starting with the one that has the fewest users.",
			"Place its users with your code from the last step, on the servers that are still open. If one of them finds no room, restore the allocation."},
		Lesson: "More users than MCF on fewer servers. The proven optimum is 1,057 users on 193 servers: how close can you get?",
		Worked: lab.Worked{Text: "Emptying servers in turn serves 1,053, on 197 servers.\n\n" + closeProgram},
	}, closing(
		"Your algorithm beats MCF on these eight instances. What does it pay for that, and how would you find out whether it is better in general?",
		"It takes more time, which grows faster with the number of users. It was tuned on these eight, so it should be scored on instances that it has not seen, against their optima.",
		"Download your code, open it under **My algorithm** on the map, and score it on the Benchmark page."),
	},
}
