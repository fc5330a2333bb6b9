package scorecard

import (
	"fmt"
	"io"
	"strings"

	"github.com/eualab/eualab/internal/experiment/benchmark"
)

var escape = strings.NewReplacer(
	`\`, `\textbackslash{}`, "~", `\textasciitilde{}`, "^", `\textasciicircum{}`, "<", `\textless{}`, ">", `\textgreater{}`,
	"%", `\%`, "&", `\&`, "$", `\$`, "#", `\#`, "_", `\_`, "{", `\{`, "}", `\}`, "|", `\textbar{}`, "\n", " ",
).Replace

// writeLaTeX needs no package.
func writeLaTeX(w io.Writer, report *benchmark.Report) error {
	rows := table(report)
	var body strings.Builder
	for i, row := range rows {
		if i <= 1 || i == len(rows)-1 {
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
  \centering
  \caption{%s. %s}
  \begin{tabular}{l%s}
%s    \hline
  \end{tabular}
\end{table*}
`, escape(title(report)), escape(strings.Join(legend(report), " ")), strings.Repeat("r", len(rows[0])-1), &body)
	return err
}
