package export

import "github.com/eualab/eualab/internal/question"

// Questions are those that the page may ask of this package.
func Questions() question.Set { return question.Set{} }
