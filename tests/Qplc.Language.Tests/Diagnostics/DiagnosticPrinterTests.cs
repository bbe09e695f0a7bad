using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Language.Tests.Diagnostics;

public class DiagnosticPrinterTests
{
    [Fact]
    public void ShowsTheSourceWithoutItsControlCharacters()
    {
        SourceText source = new("test.qpl", "b = tt;\r\nc = b;\td = b //\e[31m");
        var error = Assert.Single(Frontend.Diagnose(source, isStrict: true));
        Assert.Equal(
            """
            test.qpl:2:12: error QPL0204: 'b' is used after it was moved
               2 | c = b; d = b // [31m
                 |            ^
            test.qpl:2:5: note: it was moved here
               2 | c = b; d = b // [31m
                 |     -
            help: to keep it, write 'copy b' there

            """,
            DiagnosticPrinter.Render(error)
        );
    }

    [Fact]
    public void CutsALongLineAroundThePlace()
    {
        SourceText source = new("test.qpl", new string('a', 500) + "!" + new string('b', 500));
        Diagnostic error = new(Severity.Error, 1, new(source, 500, 1), "here");
        var lines = DiagnosticPrinter.Render(error).Split('\n');
        Assert.Equal($"   1 | {new string('a', 100)}!{new string('b', 99)}", lines[1]);
        Assert.Equal(lines[1].IndexOf('!'), lines[2].IndexOf('^'));
    }

    [Fact]
    public void ColoursAWarningThatHasNoPlace()
    {
        Diagnostic warning = new(Severity.Warning, 1100, default, "careful");
        Assert.Equal(
            "qplc: \e[1;33mwarning QPL1100\e[0m\e[1m: careful\e[0m\n",
            DiagnosticPrinter.Render(warning, hasColour: true)
        );
    }
}
