package builtin

import (
	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/teaching/lab"
	"github.com/eualab/eualab/sim"
)

var coverage = &lab.Lab{
	Version: lab.Version, ID: "coverage", Title: "Coverage and capacity", Minutes: 12,
	Summary: "Three people get no edge service, for two different reasons. Find out which, and fix each as cheaply as you can.",
	Intro: `An **edge server** sits on a phone tower and answers nearby users much faster than the distant **cloud**.
It can serve a user only if it *covers* the user, who must be inside its circle, and has *capacity* left in every resource.

The numbers beside each name are CPU and RAM: what a user needs, or what a server has.`,
	Notes: `**Aim.** Students tell the two constraints apart, and see that each has its own cure.

**Watch for.** Students who add CPU to Market, or both resources, because "it is full". Ask which resource ran out.
In step 5 most try the nearest server first, and serve Noah at Hugo's expense.

**Discuss.** An operator cannot move its users. What do more radius and more capacity each cost in a real network?`,
	Rules: lab.Rules{Algorithms: []string{"mcf"}, MoveUsers: true, Capacity: true, Radius: true,
		Fixed: []string{"Ben", "Cleo", "Dev", "Eli", "Fay", "Gus", "Hugo", "Ivy", "Jo", "Noah"}},
	Scenario: &sim.Scenario{
		Name: "Coverage and capacity", Resources: []string{"cpu", "ram"},
		Servers: []sim.Server{
			server("Library", at(-130, 40), 110, 8, 8),
			server("Market", at(130, 40), 110, 10, 7),
			server("Station", at(0, -170), 100, 8, 8),
		},
		Users: []sim.User{
			user("Ben", at(-185, 85), 2, 2), user("Cleo", at(-105, 110), 1, 1), user("Dev", at(-170, -20), 2, 2),
			user("Eli", at(90, 105), 1, 2), user("Fay", at(175, 95), 1, 2), user("Gus", at(200, 5), 2, 2),
			user("Hugo", at(105, -20), 3, 3), user("Ivy", at(-45, -220), 2, 2), user("Jo", at(-35, -115), 1, 1),
			user("Noah", at(130, -100), 2, 2), user("Ava", at(-230, -130), 2, 2),
		},
	},
	Variants: &lab.Variants{
		Jitter: 10,
		Extras: []lab.Extra{
			extra("Kim", "Cleo", at(-205, 25)), extra("Lou", "Jo", at(45, -195)), extra("Max", "Jo", at(-70, -165)),
			extra("Oli", "Noah", at(85, -265), 1, 1), extra("Pia", "Noah", at(-110, -240), 1, 1), extra("Raf", "Noah", at(125, -195), 1, 1),
		},
		Amounts: []lab.Amounts{{IDs: []string{"Station"}, OneOf: [][]float64{{12, 12}, {13, 12}, {12, 14}}}},
		Require: []string{"served(mcf) == covered - 1"},
	},
	Steps: []lab.Step{{
		Title:  "Read the map",
		Text:   "{{= users - served(mcf)}} of the {{= users}} users are in the cloud. How many of them does **no server cover** when the lab opens?",
		Goals:  goals(figure("ask-number", "users - covered")),
		Hints:  []string{"The legend has one mark for *out of coverage* and another for *in the cloud, though covered*.", "Count the users who stand outside every circle."},
		Lesson: "{{= users - covered}} users are outside every circle, Ava and Noah among them. No algorithm, however clever, can serve them there.",
		Worked: lab.Worked{Answer: "2", Text: "**{{= users - covered}}**: Ava and Noah, and in a variant up to three more around Station."},
	}, {
		Title:  "Walk into coverage",
		Text:   "Drag **Ava** to a place where she is served, and nobody loses their server. Try each of the three circles.",
		Goals:  goals(about("user-served", "Ava"), figure("served", "served(mcf) + 1")),
		Hints:  []string{"Being inside a circle is not always enough. Select a server to see how much it has left.", "Library has room to spare."},
		Lesson: "Library and Station both take Ava. Inside Market's circle she would stay in the cloud, like Hugo.",
		Worked: lab.Worked{MoveUser: map[string]orb.Point{"Ava": at(-85, -10)}, Text: "Drag Ava into Library's circle or Station's."},
	}, {
		Title: "Covered, but not served",
		Text:  "**Hugo** stands well inside Market's circle. Why is he in the cloud?",
		Goals: choice(
			wrong("Market is short of CPU.", "Add up the CPU of Market's users. How much of its 10 is left?"),
			right("Market is short of RAM."),
			wrong("Market is short of both.", "Work out what is left of each resource separately."),
			wrong("He is too far from the tower.", "Distance matters only at the edge of the circle. Inside it, all places are equal.")),
		Hints:  []string{"Select Market and compare its two load bars."},
		Lesson: "Market has 6 CPU to spare, but only 1 RAM, and Hugo needs 3. The resource that runs out first is said to **bind**.",
		Worked: lab.Worked{Answer: "2", Text: "**Short of RAM.** Eli, Fay and Gus take 4 of 10 CPU and 6 of 7 RAM. Hugo needs 3 of each."},
	}, {
		Title:  "Buy only what is missing",
		Text:   "Select a server and raise its capacity so that Hugo is served too. One CPU or one RAM is one unit, and you can afford two.",
		Goals:  goals(about("user-served", "Hugo"), figure("served", "served(mcf) + 2"), amount("extra-capacity", 2), amount("extra-radius", 0)),
		Hints:  []string{"More of a resource that does not bind changes nothing.", "Hugo needs 3 RAM, and Market has 1 left."},
		Lesson: "Two units of the binding resource did what no amount of CPU could.",
		Worked: lab.Worked{Capacity: map[string][]float64{"Market": {10, 9}}, Text: "Raise Market's RAM from 7 to 9."},
	}, {
		Title: "Reach Noah",
		Text:  "**Noah** is at work and will not move, and there is no money for more capacity. Select a server and widen its radius until everyone is served.",
		Goals: goals(lab.Goal{Kind: "all-served"}, amount("extra-radius", 55), amount("extra-capacity", 2)),
		Hints: []string{"Market is nearest. What happens to Hugo when Market reaches Noah? Undo takes a change back.",
			"Noah needs a server that has room as well as reach.", "Station's edge is less than 50 m from Noah."},
		Lesson: "The nearest server was the wrong one. Coverage and capacity must hold at the **same** server.",
		Worked: lab.Worked{Radius: map[string]float64{"Station": 150},
			Text: "Widen Station from 100 m to between 148 and 155 m. Market is only 30 m short, but has no RAM left: Noah would displace Hugo."},
	}, {
		Title:  "Predict",
		Text:   "Think of the map as it was when the lab opened. If every server had **a hundred times** its capacity, how many users would be served?",
		Goals:  goals(figure("ask-number", "covered")),
		Hints:  []string{"Which of the users in the cloud would that help?"},
		Lesson: "Capacity helps Hugo alone. Coverage sets a ceiling that no capacity can lift.",
		Worked: lab.Worked{Answer: "9", Text: "**{{= covered}}**: the {{= served(mcf)}} served at the start, and Hugo."},
	}, closing(
		"A user complains that they are being sent to the cloud. What would you check, in what order, and what would you buy in each case?",
		"First see whether any server covers them; if none does, widen one that has room, or add one. If one does, find which resource it lacks and add only that.",
		"Every later lab builds on these two constraints."),
	},
}
