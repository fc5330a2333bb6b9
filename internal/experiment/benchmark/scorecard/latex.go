package scorecard

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/eualab/eualab/internal/experiment/benchmark"
)

var escape = strings.NewReplacer(
	`\`, `\textbackslash{}`, "~", `\textasciitilde{}`, "^", `\textasciicircum{}`, "<", `\textless{}`, ">", `\textgreater{}`,
	"%", `\%`, "&", `\&`, "$", `\$`, "#", `\#`, "_", `\_`, "{", `\{`, "}", `\}`, "|", `\textbar{}`, "\n", " ",
).Replace

// writeLaTeX needs no package. With the units on a row of their own, it also fits a page of one narrow column.
func writeLaTeX(w io.Writer, report *benchmark.Report) error {
	rows := table(report)
	units := make([]string, len(rows[0]))
	for k, heading := range rows[0] {
		if at := strings.Index(heading, " ("); at >= 0 {
			rows[0][k], units[k] = heading[:at], heading[at+1:]
		}
	}
	rows = slices.Insert(rows, 1, units)
	var body strings.Builder
	for i, row := range rows {
		if i == 0 || i == 2 || i == len(rows)-1 {
			body.WriteString("    \\hline\n")
		}
		for k, cell := range row {
			row[k] = escape(cell)
			if k > 0 && strings.HasPrefix(cell, "-") { // a hyphen is neither a minus nor a dash
				row[k] = "$" + cell + "$"
			}
		}
		fmt.Fprintf(&body, "    %s \\\\\n", strings.Join(row, " & "))
	}
	_, err := fmt.Fprintf(w, `\begin{table*}
  \centering\small
  \setlength{\tabcolsep}{4pt}
  \caption{%s. %s}\smallskip
  \begin{tabular}{l%s}
%s    \hline
  \end{tabular}
\end{table*}
`, escape(title(report)), escape(strings.Join(legend(report), " ")), strings.Repeat("r", len(rows[0])-1), &body)
	return err
}
