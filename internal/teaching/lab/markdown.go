package lab

import (
	"html"
	"net/url"
	"slices"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// HTML is rendered Markdown, which is safe to put in a page.
type HTML string

// markdown has no parsers for raw HTML, so markup in a sheet is shown as the text that it is.
var markdown = goldmark.New(
	goldmark.WithParser(parser.NewParser(
		parser.WithBlockParsers(without(parser.DefaultBlockParsers(), parser.NewHTMLBlockParser())...),
		parser.WithInlineParsers(without(parser.DefaultInlineParsers(), parser.NewRawHTMLParser())...),
		parser.WithInlineParsers(util.Prioritized(texParser{}, 150)),
		parser.WithParagraphTransformers(parser.DefaultParagraphTransformers()...),
		parser.WithASTTransformers(util.Prioritized(tameLinks{}, 0)),
	)),
	// The pages' security policy forbids the style attribute.
	goldmark.WithExtensions(extension.NewTable(extension.WithTableCellAlignMethod(extension.TableCellAlignAttribute))),
)

func without(parsers []util.PrioritizedValue, unwanted any) []util.PrioritizedValue {
	return slices.DeleteFunc(parsers, func(p util.PrioritizedValue) bool { return p.Value == unwanted })
}

// Render turns a teacher's Markdown into HTML that runs no script.
func Render(source string) HTML {
	var out strings.Builder
	if err := markdown.Convert([]byte(source), &out); err != nil {
		return HTML(html.EscapeString(source))
	}
	return HTML(out.String())
}

// tameLinks keeps only links to the web and to mail, and opens them beside the lab.
type tameLinks struct{}

func (tameLinks) Transform(document *ast.Document, reader text.Reader, _ parser.Context) {
	var unsafe []*ast.AutoLink
	_ = ast.Walk(document, func(node ast.Node, entering bool) (ast.WalkStatus, error) {
		if !entering {
			return ast.WalkContinue, nil
		}
		switch link := node.(type) {
		case *ast.Link:
			if !harmless(link.Destination) {
				link.Destination = nil
			}
		case *ast.AutoLink:
			if link.AutoLinkType == ast.AutoLinkURL && !harmless(link.URL(reader.Source())) {
				unsafe = append(unsafe, link)
			}
		default:
			return ast.WalkContinue, nil
		}
		node.SetAttributeString("target", "_blank")
		node.SetAttributeString("rel", "noopener noreferrer")
		return ast.WalkContinue, nil
	})
	for _, link := range unsafe {
		link.Parent().ReplaceChild(link.Parent(), link, ast.NewString(link.Label(reader.Source())))
	}
}

func harmless(destination []byte) bool {
	// The address is judged as it will be written, with character references resolved.
	address, err := url.Parse(string(util.URLEscape(destination, true)))
	return err == nil && slices.Contains([]string{"", "http", "https", "mailto"}, address.Scheme)
}
