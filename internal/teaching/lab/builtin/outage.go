package builtin

import (
	"github.com/eualab/eualab/internal/teaching/lab"
	"github.com/eualab/eualab/sim"
)

var outage = &lab.Lab{
	Version: lab.Version, ID: "outage", Title: "Survive an outage on a budget", Minutes: 18,
	Summary: "All is well until one server fails. With one spare site and three units of capacity, make a network that any failure leaves whole.",
	Intro: `Hospital, Campus and Mall serve all 13 users, with nothing to spare. Roof, Tram and Dock are spare sites, switched off: dashes show what they would cover.

Each user needs 1 CPU, and the number beside a server is how many it can hold. **Optimal** allocates, so any loss is the network's fault and not the algorithm's.
Select a server to switch it off or on, or to change its capacity.`,
	Notes: `**Aim.** Students plan for the worst single failure, and see that redundancy needs both a second circle and room in it.

**Watch for.** Students who leave Hospital switched off after step 1, and those who pick Tram for its size.
In step 5, two more units on Campus cure Hospital's outage, but not Campus's own.

**Discuss.** Nearly a third of the final capacity is idle on a normal day. Who should pay for it? What if two servers share a power line?`,
	Rules: lab.Rules{Algorithms: []string{"optimal"}, SwitchServers: true, Capacity: true},
	Scenario: &sim.Scenario{
		Name: "Survive an outage on a budget", Resources: []string{"cpu"},
		Servers: []sim.Server{
			server("Hospital", at(-100, 0), 150, 6), server("Campus", at(90, 100), 150, 4), server("Mall", at(90, -100), 150, 3),
			spare(server("Roof", at(-275, -30), 130, 3)), spare(server("Tram", at(45, 0), 135, 8)), spare(server("Dock", at(-230, 125), 125, 6)),
		},
		Users: []sim.User{
			user("u1", at(-190, 65), 1), user("u2", at(-222, 15), 1), user("u3", at(-200, -45), 1), user("u4", at(-175, -90), 1),
			user("u5", at(-30, 100), 1), user("u6", at(15, 70), 1), user("u7", at(-35, 45), 1),
			user("u8", at(-30, -95), 1), user("u9", at(5, -60), 1),
			user("u10", at(100, 30), 1), user("u11", at(155, -20), 1), user("u12", at(100, -35), 1), user("u13", at(165, 20), 1),
		},
	},
	Steps: []lab.Step{{
		Title:  "Pull the plug",
		Text:   "Switch off each of the three servers in turn, and back on again. How many users are served in the **worst** of the three outages?",
		Goals:  goals(amount("ask-number", 7)),
		Hints:  []string{"Select a server on the map to find its switch. Keep just one of the three off at a time."},
		Lesson: "Without Mall 10 users are served, without Campus 9, and without Hospital only 7. A network is as good as its worst case.",
		Worked: lab.Worked{Answer: "7", Enabled: map[string]bool{"Hospital": false}, Text: "**7**, when Hospital fails. Campus leaves 9, and Mall 10."},
	}, {
		Title:  "Two kinds of loss",
		Text:   "Hospital's outage sends six users to the cloud. How many of the six could be saved by giving Campus and Mall **more capacity**, however much?",
		Goals:  goals(amount("ask-number", 2)),
		Hints:  []string{"With Hospital off, the users in the cloud have two different marks.", "Capacity does nothing for a user whom no server covers."},
		Lesson: "Two users lack room, and four lack coverage. For u1 to u4, Hospital is a **single point of failure**.",
		Worked: lab.Worked{Answer: "2", Text: "**2**. No other running server covers u1 to u4."},
	}, {
		Title: "Choose a spare",
		Text: "Switch Hospital, Campus and Mall back on. You can afford **one** spare site, and no capacity yet. " +
			"The check fails each running server in turn, and solves again.",
		Goals:  goals(amount("survive", 10), amount("extra-servers", 1), amount("extra-capacity", 0)),
		Hints:  []string{"The largest spare is not always the most useful.", "Which site gives a second circle to all the users who have only one?"},
		Lesson: "The smallest spare is the best, because it stands where the network is weakest.",
		Worked: lab.Worked{Enabled: map[string]bool{"Hospital": true, "Roof": true}, Text: "Switch on Roof: the worst case is 10. With Tram or Dock it is 9."},
	}, {
		Title: "What still goes wrong?",
		Text:  "With Roof on, switch off **Campus**. One user is lost. What would save that user?",
		Goals: choice(
			wrong("More capacity on Hospital.", "Does Hospital cover the user who is in the cloud?"),
			wrong("More capacity on Campus.", "Campus is the server that failed."),
			right("More capacity on Mall."),
			wrong("More capacity on Roof.", "Roof is on the other side of the map.")),
		Hints:  []string{"Four users stand where only Campus and Mall reach."},
		Lesson: "Spare capacity counts only where the stranded users can reach it.",
		Worked: lab.Worked{Answer: "3", Enabled: map[string]bool{"Campus": false}, Text: "**Mall.** u10 to u13 have only Mall left, which holds 3."},
	}, {
		Title: "Survive anything",
		Text:  "Switch Campus back on. You are granted **three units** of capacity. Place them so that no single outage loses anyone.",
		Goals: goals(amount("survive", 13), amount("extra-servers", 1), amount("extra-capacity", 3)),
		Hints: []string{"For each outage, list who must move and where they can go.",
			"Without Hospital, Roof must hold four users, and Campus and Mall nine between them.", "One unit can help in two different outages."},
		Lesson: "Outages come one at a time, so they can share a reserve: the unit on Mall serves when Campus fails and when Hospital does.",
		Worked: lab.Worked{Enabled: map[string]bool{"Campus": true}, Capacity: map[string][]float64{"Roof": {4}, "Mall": {4}, "Campus": {5}},
			Text: "Roof 3 → 4, Mall 3 → 4, and the third unit on Campus or Mall. Hospital's outage alone needs all three, so the budget cannot be less."},
	}, {
		Title:  "The price of safety",
		Text:   "Add up the capacity of your four running servers. How many units are **idle** on a day when nothing fails?",
		Goals:  goals(amount("ask-number", 6)),
		Hints:  []string{"13 users need 13 units."},
		Lesson: "Six of 19 units are idle: as many as the largest server holds. No network can survive its loss with less.",
		Worked: lab.Worked{Answer: "6", Text: "**6** = 6 + 5 + 4 + 4 − 13."},
	}, closing(
		"Your manager sees that the fourth server is rarely needed, and wants to cancel it. What do you reply?",
		"It is insurance. Without it four users have one server only, so Hospital's failure cuts them off however much capacity we buy elsewhere.",
		"The fewest servers and the safest network are different aims."),
	},
}
