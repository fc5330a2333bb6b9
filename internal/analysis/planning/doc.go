// Package planning answers a planner's questions about the scenario on the map:
// what each server buys, where new ones go, and which outage or upgrade matters most.
package planning
