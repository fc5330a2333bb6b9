package builtin

import (
	"github.com/eualab/eualab/internal/solving/byhand"
	"github.com/eualab/eualab/internal/teaching/lab"
	"github.com/eualab/eualab/sim"
)

var beatMCF = &lab.Lab{
	Version: lab.Version, ID: "beat-mcf", Title: "Beat MCF by hand", Minutes: 15,
	Summary: "A fast heuristic leaves two users in the cloud. Find its mistake, then allocate by hand until nobody could do better.",
	Intro: `**MCF** (Most Capacity First) takes users from the smallest to the largest. Each goes to the covering server with the most room left,
and servers already in use come first. It never goes back on a choice.

One allocation beats another if it **serves more users**, or as many on **fewer servers**. The numbers beside each name are CPU and RAM.`,
	Notes: `**Aim.** Students see how a greedy choice blocks a later one, and what it takes to show that an answer is optimal.

**Watch for.** Students who place the small users first, as MCF does. Ask who has only one server to go to.
Step 5 needs one exact fit: Cai, and not Dot, goes on Bank.

**Discuss.** "Fewest choices first" wins here. Can the class draw a map where it loses? The problem is NP-hard, so no known fast rule is always right.`,
	Rules: lab.Rules{Algorithms: []string{"mcf", byhand.Name}, Tools: []string{"steps"}},
	Scenario: &sim.Scenario{
		Name: "Beat MCF by hand", Resources: []string{"cpu", "ram"},
		Servers: []sim.Server{
			server("Arcade", at(-170, 0), 115, 7, 6),
			server("Bank", at(0, 0), 115, 11, 11),
			server("Court", at(170, 0), 115, 10, 9),
			server("Depot", at(215, -150), 120, 10, 10),
		},
		Users: []sim.User{
			user("Ali", at(-85, 40), 1, 1), user("Bea", at(-85, -40), 2, 2), user("Cai", at(85, 40), 1, 2), user("Dot", at(85, -35), 2, 1),
			user("Eve", at(0, 80), 4, 6), user("Finn", at(0, -80), 6, 3), user("Gia", at(-205, 60), 3, 3),
			user("Hal", at(230, -55), 3, 2), user("Ida", at(160, -85), 2, 3), user("Jay", at(190, 70), 3, 3),
		},
	},
	Variants: &lab.Variants{
		Jitter:  8,
		Extras:  []lab.Extra{extra("Kit", "Gia", at(-245, -5), 1, 1), extra("Lev", "Gia", at(-205, -65), 1, 1), extra("Mo", "Gia", at(-150, -90), 1, 1)},
		Amounts: []lab.Amounts{{IDs: []string{"Arcade"}, OneOf: [][]float64{{7, 7}, {8, 7}, {8, 8}, {9, 8}, {9, 9}}}},
		Require: []string{"served(mcf) == users - 2", "used(mcf) == 4", "used(optimal) == 3"},
	},
	Steps: []lab.Step{{
		Title:  "The score to beat",
		Text:   "How many of the {{= users}} users does MCF serve?",
		Goals:  goals(about("ask-served", "mcf")),
		Hints:  []string{"With MCF chosen, read the first of the large figures, or count the lines on the map."},
		Lesson: "MCF serves {{= served(mcf)}} users on 4 servers, though much capacity stands idle.",
		Worked: lab.Worked{Answer: "8", Text: "**{{= served(mcf)}}**, on all 4 servers. Eve and Finn are in the cloud."},
	}, {
		Title: "Find the mistake",
		Text:  "Why is **Eve** in the cloud? Select her, or step through MCF's decisions.",
		Goals: choice(
			wrong("No server covers her.", "She stands inside one circle."),
			wrong("She is too large for any server.", "Compare her demand with Bank's full capacity."),
			right("Users who had another choice took the room on her only server."),
			wrong("MCF wanted to save a server.", "MCF opens a server whenever a user fits nowhere else.")),
		Hints:  []string{"Who is on Bank? How many circles does each of them stand in?"},
		Lesson: "Ali, Bea, Cai and Dot came first, and Bank had the most room. MCF did not look ahead to Eve and Finn, who can go nowhere else.",
		Worked: lab.Worked{Answer: "3", Text: "**Users with another choice took her room.** The four small users leave Bank with 5 CPU and 5 RAM. Eve needs 6 RAM, and Finn 6 CPU."},
	}, {
		Title:  "Beat it",
		Text:   "Choose **By hand** and drag users onto servers. Beat MCF with an allocation that serves Eve.",
		Goals:  goals(about("algorithm", byhand.Name), about("user-served", "Eve"), about("beat", "mcf")),
		Hints:  []string{"Place first the users who stand in only one circle.", "Ali and Bea can go to Arcade, which makes room on Bank."},
		Lesson: "You beat a published algorithm by doing what it never does: looking ahead, and changing your mind.",
		Worked: lab.Worked{Algorithm: byhand.Name, Text: "As MCF, but with Ali and Bea on Arcade. Eve now fits on Bank: 9 users on 4 servers.",
			Place: map[string]string{"Ali": "Arcade", "Bea": "Arcade", "Gia": "Arcade", "Cai": "Bank", "Dot": "Bank", "Eve": "Bank",
				"Jay": "Court", "Hal": "Depot", "Ida": "Depot"}},
	}, {
		Title:  "Serve everyone",
		Text:   "Go on until nobody is left in the cloud.",
		Goals:  goals(about("algorithm", byhand.Name), lab.Goal{Kind: "all-served"}),
		Hints:  []string{"Eve and Finn together take nearly all of Bank.", "Court has room for Cai and Dot."},
		Lesson: "Nobody can serve more than everyone. From here, only the number of servers can improve.",
		Worked: lab.Worked{Place: map[string]string{"Cai": "Court", "Dot": "Court", "Finn": "Bank"},
			Text: "Move Cai and Dot to Court, and put Finn on Bank: 10 users on 4 servers."},
	}, {
		Title: "Give a server back",
		Text:  "Every server in use costs rent. Serve all {{= users}} users on as few servers as the exact solver, **Optimal**, does.",
		Goals: goals(about("algorithm", byhand.Name), lab.Goal{Kind: "match-optimal"}),
		Hints: []string{"Which server has no user that depends on it alone?",
			"To empty Depot, Court must take Hal and Ida, so someone must leave Court.", "With Eve and Finn on it, Bank has exactly 1 CPU and 2 RAM left."},
		Lesson: "Court and Bank are now full to the last unit. Such exact fits are what heuristics miss.",
		Worked: lab.Worked{Place: map[string]string{"Cai": "Bank", "Hal": "Court", "Ida": "Court"},
			Text: "Arcade: Ali, Bea, Gia. Bank: Cai, Eve, Finn. Court: Dot, Hal, Ida, Jay. Depot is empty: 10 users on 3 servers."},
	}, {
		Title: "Prove it",
		Text:  "Which argument **proves** that two servers cannot serve everyone?",
		Goals: choice(
			wrong("I tried for a while and could not do it.", "That shows that it is hard. A proof must cover the allocations that you did not try."),
			right("Gia, Eve and Jay each have one covering server, and no two of them share it."),
			wrong("MCF needed four servers.", "You have just seen that MCF can be beaten."),
			wrong("The users cannot be divided evenly between two servers.", "Servers need not have equal numbers of users.")),
		Hints:  []string{"Look for something that is true of every allocation that serves everyone."},
		Lesson: "An allocation, and a bound that meets it: this is what Optimal means by *proven*.",
		Worked: lab.Worked{Answer: "2", Text: "**Gia, Eve and Jay** force Arcade, Bank and Court to be in use."},
	}, closing(
		"Suggest one change to MCF that would have served Eve and Finn. Would it always be better?",
		"Place users with the fewest covering servers first. It is not always better: one large user with no choice can take the room of several small ones.",
		"The next lab shows why MCF starts with the small users all the same."),
	},
}
