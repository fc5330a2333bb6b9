// Package analysis answers the page's questions about the scenario on its map.
package analysis

import (
	"github.com/eualab/eualab/internal/analysis/compare"
	"github.com/eualab/eualab/internal/analysis/hand"
	"github.com/eualab/eualab/internal/analysis/planning"
	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/internal/analysis/steps"
	"github.com/eualab/eualab/internal/analysis/why"
)

// Questions are those that the page may ask of this package.
func Questions() question.Set {
	return question.Set{
		"why.user":           question.Typed(why.User),
		"why.server":         question.Typed(why.Server),
		"compare.score":      question.Typed(compare.Score),
		"advice.outage":      question.Typed(planning.Outage),
		"advice.upgrade":     question.Typed(planning.Upgrade),
		"advice.site":        question.Typed(planning.Site),
		"planning.curve":     question.Typed(planning.Curve),
		"planning.curveFile": question.Typed(planning.CurveFile),
		"planning.sites":     question.Typed(planning.Sites),
		"planning.typical":   question.Typed(planning.Typical),
		"steps.all":          question.Typed(steps.All),
		"steps.at":           question.Typed(steps.At),
		"hand.check":         question.Typed(hand.Check),
		"hand.lapsed":        question.Typed(hand.Lapsed),
	}
}
