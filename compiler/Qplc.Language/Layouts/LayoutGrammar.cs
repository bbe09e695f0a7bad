using System.Globalization;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;
using Sprache;

namespace Qplc.Language.Layouts;

/// <summary>One reading of a header's entries. Version 2 only adds to version 1, so one grammar reads both.</summary>
internal sealed class LayoutGrammar(SourceText header)
{
    public const int Corrupt = 4001;

    /// <summary>A run takes a few characters however long it is, so the file's size does not limit its memory.</summary>
    private const int MaxItemsInRuns = 10_000_000;

    private readonly Lexer lexer = new(header, Corrupt);
    private int width;
    private long itemsInRuns;

    private Parser<string> Name => lexer.Name(ImmutableHashSet<string>.Empty).Select(token => token.Text);

    private Parser<long> Number => lexer.Integer.Select(token => Below(token, long.MaxValue));

    private Parser<int> Wire => Indexed("q", lexer.Integer.Select(WireIndex));

    private Parser<int> Bit => Indexed("result", lexer.Integer.Select(BitIndex));

    public ProgramLayout Read()
    {
        var (value, sign) = (Value(), lexer.Symbol("="));
        var size = lexer.Integer.Select(token => (int)Below(token, int.MaxValue));
        var input =
            from name in After("input", Name)
            from wires in After("=", lexer.List(Wire, ","))
            select new InputLayout(name, wires);
        var output =
            from name in After("output", Name)
            from layout in After("=", value)
            select new OutputLayout(name, layout);
        return lexer.ParseAll(
            from bits in After("bits", size).Select(bits => width = bits)
            from bound in Maybe(After("bound", size))
            from unrolled in lexer.Symbol("unrolled").Optional()
            from inputs in input.Many()
            from outputs in output.Many()
            from abort in Maybe(After("abort", sign).Then(_ => Bit))
            from overflow in Maybe(After("overflow", sign).Then(_ => Bit))
            select new ProgramLayout([.. inputs], [.. outputs], bits, abort)
            {
                Bound = bound,
                IsUnrolled = unrolled.IsDefined,
                OverflowBit = overflow,
            }
        );
    }

    private static Parser<int?> Maybe(Parser<int> number) =>
        number.Select(found => (int?)found).Or(Parse.Return<int?>(null));

    private static long Below(Token token, long limit) =>
        long.TryParse(token.Text, CultureInfo.InvariantCulture, out var value) && value < limit
            ? value
            : throw DiagnosticException.Error(
                Corrupt,
                token.Span,
                $"the layout is corrupt: this number must be below {limit}"
            );

    private static int WireIndex(Token token) => (int)Below(token, int.MaxValue);

    private int BitIndex(Token token) => (int)Below(token, width);

    private Parser<T> After<T>(string symbol, Parser<T> rest) => lexer.Symbol(symbol).Then(_ => rest);

    private Parser<T> Indexed<T>(string register, Parser<T> index) =>
        After(register, index.Contained(lexer.Symbol("["), lexer.Symbol("]")));

    private Parser<Layout> Value()
    {
        Parser<Layout>? rule = null;
        var value = lexer.Nested(() => rule!);
        var item = Run("q", WireIndex)
            .Select(wires => wires.Select(Layout (wire) => new QubitLayout(wire)))
            .Or(Run("result", BitIndex).Select(bits => bits.Select(Layout (bit) => new BitLayout(bit))))
            .Or(value.Select(IEnumerable<Layout> (one) => [one]));
        var (fields, items) = (Flattened("(", item, ")"), Flattened("[", item, "]"));
        var choice =
            from flag in Bit
            from set in After("then", value)
            from clear in After("else", value)
            select (Layout)new ChoiceLayout(flag, set, clear);
        var counter = Counter();
        var slots =
            from front in After("{", items.Then(front => lexer.Symbol("then").Return(front)).Optional())
            from end in lexer.Symbol("first").Or(lexer.Symbol("last"))
            from length in counter
            from places in After("of", items)
            from _ in lexer.Symbol("}")
            select new SlotsLayout(front.GetOrElse([]), length, places, FillsFromEnd: end.Text == "last");
        var named = Name.Then(word =>
            word switch
            {
                "if" => choice,
                "left" or "right" or "fold" => value.Select(
                    Layout (field) => new ConstructorLayout(word, [field])
                ),
                _ => fields
                    .Optional()
                    .Select(Layout (parts) => new ConstructorLayout(word, parts.GetOrElse([]))),
            }
        );
        rule = Wire.Select(Layout (wire) => new QubitLayout(wire))
            .Or(Bit.Select(bit => new BitLayout(bit)))
            .Or(Number.Select(number => new NumberLayout(number)))
            .Or(fields.Select(parts => new TupleLayout(parts)))
            .Or(items.Select(parts => new ListLayout(parts)))
            .Or(counter)
            .Or(slots)
            .Or(named);
        return value;
    }

    private Parser<CounterLayout> Counter() =>
        from code in After("{", lexer.Symbol("binary").Or(lexer.Symbol("unary")))
        from bits in Flattened("[", Run("result", BitIndex), "]")
        from offset in After("+", Number).Or(After("-", Number).Select(number => -number)).Optional()
        from min in After("in", Number)
        from max in After("..", Number)
        from _ in lexer.Symbol("}")
        select new CounterLayout(bits, IsUnary: code.Text == "unary", offset.GetOrDefault(), min, max);

    private Parser<ImmutableArray<T>> Flattened<T>(string open, Parser<IEnumerable<T>> run, string close) =>
        lexer.Bracketed(open, run, close).Select(runs => runs.SelectMany(each => each).ToImmutableArray());

    /// <summary>One index, or all from one to another, upwards or downwards.</summary>
    private Parser<IEnumerable<int>> Run(string register, Func<Token, int> index) =>
        Indexed(
            register,
            from first in lexer.Integer
            from last in After("..", lexer.Integer).Optional()
            select last.IsDefined ? Between(index(first), index(last.Get()), first.Span) : [index(first)]
        );

    private IEnumerable<int> Between(int first, int last, SourceSpan span)
    {
        var count = Math.Abs(last - first) + 1;
        return (itemsInRuns += count) <= MaxItemsInRuns
            ? Enumerable.Range(0, count).Select(i => last < first ? first - i : first + i)
            : throw DiagnosticException.Error(
                Corrupt,
                span,
                $"the layout is corrupt: its runs hold more than {MaxItemsInRuns} items"
            );
    }
}
