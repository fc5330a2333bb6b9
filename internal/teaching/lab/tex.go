package lab

import (
	"html"
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
)

// tex matches a formula: $$…$$ or \[…\] on a line of its own, and \(…\) or $…$ within one.
// So that prices stay text, single dollars hug their formula, and no digit follows the second.
const tex = `(?s)\$\$(.+?)\$\$|\\\[(.+?)\\\]|\\\((.+?)\\\)|\$([^\s$](?:[^$]*[^\s$\\])?)\$(?:\D|$)`

var texAnywhere, texAtStart = regexp.MustCompile(tex), regexp.MustCompile(`^(?:` + tex + `)`)

// markTeX turns a match into an element that holds its source, for the page to typeset.
func markTeX(source string, match []int) (markup string, end int) {
	group := slices.IndexFunc(match[2:], func(at int) bool { return at >= 0 })/2 + 1
	class, end := "tex", match[1]
	if group <= 2 {
		class = "tex display"
	} else if group == 4 {
		end = match[2*group+1] + len("$")
	}
	return `<code class="` + class + `">` + html.EscapeString(source[match[2*group]:match[2*group+1]]) + "</code>", end
}

// texParser keeps Markdown out of formulas, whose _, * and \ it would take for its own.
type texParser struct{}

func (texParser) Trigger() []byte { return []byte{'$', '\\'} }

func (texParser) Parse(_ ast.Node, block text.Reader, _ parser.Context) ast.Node {
	const longest = 4000
	line, position := block.Position()
	var rest []byte
	for next, _ := block.PeekLine(); next != nil && len(rest) < longest; next, _ = block.PeekLine() {
		rest = append(rest, next[:min(len(next), longest)]...)
		block.AdvanceLine()
	}
	block.SetPosition(line, position)
	match := texAtStart.FindSubmatchIndex(rest)
	// \[1\] is Markdown's way to write brackets.
	if match == nil || match[4] >= 0 && !strings.ContainsAny(string(rest[match[4]:match[5]]), `\^_=<>+`) {
		return nil
	}
	markup, end := markTeX(string(rest), match)
	block.Advance(end)
	node := ast.NewString([]byte(markup))
	node.SetCode(true) // written as it is
	return node
}

// labelsOf marks the formulas in texts that are otherwise plain. It gives nil if they have none.
func labelsOf(texts []string) (labels []HTML) {
	if !slices.ContainsFunc(texts, texAnywhere.MatchString) {
		return nil
	}
	for _, rest := range texts {
		var label strings.Builder
		for match := texAnywhere.FindStringSubmatchIndex(rest); match != nil; match = texAnywhere.FindStringSubmatchIndex(rest) {
			markup, end := markTeX(rest, match)
			label.WriteString(html.EscapeString(rest[:match[0]]) + markup)
			rest = rest[end:]
		}
		labels = append(labels, HTML(label.String()+html.EscapeString(rest)))
	}
	return labels
}
