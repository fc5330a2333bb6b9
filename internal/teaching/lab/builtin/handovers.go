package builtin

import (
	"fmt"
	"math"

	"github.com/eualab/eualab/internal/analysis/mobility"
	"github.com/eualab/eualab/internal/teaching/lab"
	"github.com/eualab/eualab/sim"
)

// crowd spreads users evenly over a disc, like the seeds of a sunflower.
func crowd(users int, radius float64) []sim.User {
	list := make([]sim.User, users)
	for i := range list {
		sin, cos := math.Sincos(float64(i) * math.Pi * (3 - math.Sqrt(5)))
		metres := radius * math.Sqrt((float64(i)+0.5)/float64(users))
		list[i] = user(fmt.Sprintf("u%d", i+1), at(metres*cos, metres*sin), 1)
	}
	return list
}

var handovers = &lab.Lab{
	Version: lab.Version, ID: "handovers", Title: "Moving users and handovers", Minutes: 18,
	Summary: "When people walk, solving again and again has a price. Count it, then reshape the network so that users can stay put.",
	Intro: `When a user changes server, their session has to follow them. This is a **handover**, and the user feels it as a stutter.
Here twenty people stroll round a square. Each needs 1 CPU. There are two policies:

- **Keep**, the paper's: a user stays on a server until they leave its circle, and only then is placed again.
- **Afresh**: forget everything and run MCF again at every tick.`,
	Notes: `**Aim.** Students see that an allocation over time has a third cost, handovers, and that the shape of coverage drives it.

**The test walk** always starts from the lab's own users, with the student's servers. Playing Movement or dragging users does not change it.

**Watch for.** In step 4, students who shrink the outer circles. Handovers fall, but only because users are dropped.
In step 5 most share the 100 m among the outer servers, which leaves about 70 handovers.

**Discuss.** Mobile networks put fast users on large cells and slow ones on small cells. Why? Could a policy lie between Keep and Afresh?`,
	Rules: lab.Rules{Algorithms: []string{"mcf"}, Tools: []string{"movement"}, MoveUsers: true, Radius: true, SwitchServers: true},
	Walk:  &lab.Walk{Settings: mobility.Settings{Model: mobility.Waypoint, Seed: 1, Speed: 1.4, TickSeconds: 5}, Ticks: 120},
	Scenario: &sim.Scenario{
		Name: "Moving users and handovers", Resources: []string{"cpu"},
		Servers: []sim.Server{
			server("North", at(0, 125), 135, 8), server("East", at(125, 0), 135, 8),
			server("South", at(0, -125), 135, 8), server("West", at(-125, 0), 135, 8),
			server("Square", at(0, 0), 70, 14),
		},
		Users: crowd(20, 185),
	},
	Steps: []lab.Step{{
		Title: "Watch them walk",
		Text:  "Open **Movement**, play the walk, and watch the lines. Under **Keep**, when does a handover happen?",
		Goals: choice(
			wrong("Whenever another server comes nearer.", "Follow one user. Their line stretches right to the edge of the circle."),
			right("When a user walks out of their server's circle, and another server can take them."),
			wrong("Whenever a user enters a circle.", "Users walk through other circles without changing server."),
			wrong("When a newcomer pushes a user off a full server.", "Under Keep, nobody who has a server is ever displaced.")),
		Hints:  []string{"Pause, and step one tick at a time while a user nears the edge of a circle."},
		Lesson: "Keep makes only the handovers that it is forced to make.",
		Worked: lab.Worked{Answer: "2", Text: "**When a user leaves their server's circle**, and another has room."},
	}, {
		Title:  "Count the price",
		Text:   "The table below shows the same ten-minute **test walk** under both policies. How many **more** handovers does Afresh cause than Keep?",
		Goals:  goals(lab.Goal{Kind: "ask-extra-handovers"}),
		Hints:  []string{"Subtract one row's handovers from the other's."},
		Lesson: "Afresh makes over three times as many handovers, and serves no more users.",
		Worked: lab.Worked{Answer: "240", Text: "**240** = 344 − 104, on the servers as the lab opens."},
	}, {
		Title: "Where do they come from?",
		Text:  "Pause the walk. With MCF solving afresh, drag **one** user slowly across the map and watch **everyone else**. Why does Afresh hand over so often?",
		Goals: choice(
			wrong("Users walk faster under Afresh.", "It is the same walk, step for step."),
			wrong("MCF chooses at random.", "The same map always gives the same allocation."),
			right("One user's move changes the room that later users find, so they change server without moving.")),
		Hints:  []string{"Drag u1, whom MCF places first. Do lines jump that belong to users who stand still?"},
		Lesson: "MCF has no memory, and no reason to prefer the last answer. A small change early in its order ripples through the rest.",
		Worked: lab.Worked{Answer: "3", Text: "**A ripple.** Each choice depends on all those before it."},
	}, {
		Title: "Less is more",
		Text: "From here on you run Keep. Cut its handovers **without widening any circle**, and without dropping users. " +
			"Select a server to switch it off or change its radius.",
		Goals: goals(lab.Goal{Kind: "walk-handovers", Target: "keep", Value: 80}, lab.Goal{Kind: "walk-served", Target: "keep", Value: 19.5},
			amount("extra-radius", 0)),
		Hints:  []string{"Which circle is the quickest to walk across?", "Square has the most room, so it attracts users. How long can it keep them?"},
		Lesson: "A small cell with much capacity takes in passers-by, and must hand them over a minute later. The network is calmer without it.",
		Worked: lab.Worked{Enabled: map[string]bool{"Square": false}, Text: "Switch off Square: 77 handovers in place of 104, with 19.9 users served."},
	}, {
		Title: "Spend 100 metres",
		Text:  "You may now add **100 m of radius**, on one server or shared among several, and switch on whichever you like. Bring Keep down to 30 handovers.",
		Goals: goals(lab.Goal{Kind: "walk-handovers", Target: "keep", Value: 30}, lab.Goal{Kind: "walk-served", Target: "keep", Value: 19.5},
			amount("extra-radius", 100)),
		Hints:  []string{"A handover happens at an edge. Where could an edge lie so that few people cross it?", "The culprit of the last step is also the best placed, and holds 14 users."},
		Lesson: "One **umbrella cell** over the whole square keeps most users for the whole walk. The small servers take the overflow.",
		Worked: lab.Worked{Enabled: map[string]bool{"Square": true}, Radius: map[string]float64{"Square": 170},
			Text: "Switch Square on, and widen it from 70 to 170 m: 24 handovers, with 20 users served."},
	}, {
		Title: "Nothing is free",
		Text:  "Look at the table once more. What does Keep pay for its calm?",
		Goals: choice(
			wrong("It serves far fewer users.", "Compare the users served."),
			right("It has more servers in use, on average."),
			wrong("Nothing: it is better in every column.", "Fewer servers is better.")),
		Hints:  []string{"A server stays in use for as long as one user lingers in its circle."},
		Lesson: "Keep never tidies up, so users spread over more servers than they need. Handovers are the price of tidying.",
		Worked: lab.Worked{Answer: "2", Text: "**More servers**: 4.4 against 3.6 on average, with Square widened."},
	}, closing(
		"Design a policy between Keep and Afresh. When would it move a user who could have stayed?",
		"Keep users where they are, but every few minutes empty a server that has only one or two users, if the others have room for them.",
		"Real networks do much the same: they move a user only when the gain passes a threshold."),
	},
}
