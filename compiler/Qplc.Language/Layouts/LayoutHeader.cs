using System.Globalization;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;
using Sprache;

namespace Qplc.Language.Layouts;

/// <summary>The comments at the top of a compiled file. Users store these, so every released version must stay readable: see docs/layout.md.</summary>
internal static class LayoutHeader
{
    private const string Start = "// qplc layout ";
    private const string Indent = "//   ";
    private const string Version = "1";
    private const int Corrupt = 4001;

    public static IEnumerable<string> Write(ProgramLayout layout, Func<int, int> qubitOfOutput) =>
        [
            Start + Version,
            $"{Indent}bits {layout.ResultWidth}",
            .. layout.Inputs.Select(input => $"{Indent}input {input.Name} = {string.Join(", ", input.Wires.Select(wire => $"q[{wire}]"))}"),
            .. layout.Outputs.Select(output =>
                $"{Indent}output {output.Name} = {new LayoutText(wire => $"q[{qubitOfOutput(wire)}]").Print(output.Value)}"
            ),
            .. layout.AbortBit is { } bit ? [$"{Indent}abort = result[{bit}]"] : Array.Empty<string>(),
        ];

    /// <summary>Null when the file has no header.</summary>
    public static ProgramLayout? Read(SourceText file)
    {
        var lines = file.Text.ReplaceLineEndings("\n").Split('\n');
        var first = Array.FindIndex(lines, line => line.StartsWith(Start, StringComparison.Ordinal));
        if (first < 0)
            return null;

        // Blanking all but the entries keeps their lines and columns for errors.
        var entries = lines
            .Skip(first + 1)
            .TakeWhile(line => line.StartsWith(Indent, StringComparison.Ordinal))
            .Select(line => "  " + line[2..]);
        var header = new SourceText(file.Name, new string('\n', first + 1) + string.Join('\n', entries));
        if (lines[first][Start.Length..].Trim() is var version && version != Version)
        {
            var place = new SourceSpan(file, file.Text.IndexOf(Start, StringComparison.Ordinal), lines[first].Length);
            throw DiagnosticException.Error(Corrupt, place, $"this layout has version {version}, and this qplc reads version {Version}");
        }

        var lexer = new Lexer(header, Corrupt);
        return lexer.ParseAll(Grammar(lexer));
    }

    private static Parser<ProgramLayout> Grammar(Lexer lexer)
    {
        var width = 0;
        var name = lexer.Name(ImmutableHashSet<string>.Empty).Select(token => token.Text);
        var sign = lexer.Symbol("=");
        var index = lexer.Integer.Contained(lexer.Symbol("["), lexer.Symbol("]"));
        var wire = lexer.Symbol("q").Then(_ => index).Select(token => (int)Below(token, int.MaxValue));
        var bit = lexer.Symbol("result").Then(_ => index).Select(token => (int)Below(token, width));

        Parser<Layout>? rule = null;
        var value = lexer.Nested(() => rule!);
        var fields = lexer.Bracketed("(", value, ")");
        var (then, otherwise) = (lexer.Symbol("then").Then(_ => value), lexer.Symbol("else").Then(_ => value));
        rule = wire.Select(Layout (number) => new QubitLayout(number))
            .Or(bit.Select(number => new BitLayout(number)))
            .Or(lexer.Integer.Select(token => new NumberLayout(Below(token, long.MaxValue))))
            .Or(fields.Select(parts => new TupleLayout(parts)))
            .Or(lexer.Bracketed("[", value, "]").Select(items => new ListLayout(items)))
            .Or(
                name.Then(word =>
                    word switch
                    {
                        "if" => from flag in bit from set in then from clear in otherwise select (Layout)new ChoiceLayout(flag, set, clear),
                        "left" or "right" or "fold" => value.Select(Layout (field) => new ConstructorLayout(word, [field])),
                        _ => fields.Optional().Select(Layout (parts) => new ConstructorLayout(word, parts.GetOrElse([]))),
                    }
                )
            );

        var input =
            from _ in lexer.Symbol("input")
            from variable in name
            from __ in sign
            from wires in lexer.List(wire, ",")
            select new InputLayout(variable, wires);
        var output =
            from _ in lexer.Symbol("output")
            from variable in name
            from __ in sign
            from layout in value
            select new OutputLayout(variable, layout);
        return from bits in lexer.Symbol("bits").Then(_ => lexer.Integer).Select(token => width = (int)Below(token, int.MaxValue))
               from inputs in input.Many()
               from outputs in output.Many()
               from abort in lexer.Symbol("abort").Then(_ => sign).Then(_ => bit).Optional()
               select new ProgramLayout([.. inputs], [.. outputs], bits, abort.IsDefined ? abort.Get() : null);
    }

    private static long Below(Token token, long limit) =>
        long.TryParse(token.Text, CultureInfo.InvariantCulture, out var value) && value < limit
            ? value
            : throw DiagnosticException.Error(Corrupt, token.Span, $"the layout is corrupt: this number must be below {limit}");
}
