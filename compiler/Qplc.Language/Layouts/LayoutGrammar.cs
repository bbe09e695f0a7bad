using System.Globalization;
using Qplc.Language.Diagnostics;
using Qplc.Language.Lexing;
using Qplc.Language.Text;
using Sprache;
using static Qplc.Language.Lexing.Combinators;

namespace Qplc.Language.Layouts;

/// <summary>
/// Parses the entries of one layout header, which docs/layout.md describes. Each version only
/// adds to the one before, so one grammar reads them all.
/// </summary>
internal sealed class LayoutGrammar(SourceText entries)
{
    /// <summary>A run such as <c>q[0..99]</c> is short to write, so the file's size is no limit.</summary>
    private const int MaxItemsInRuns = 10_000_000;

    /// <summary>Every shot evaluates them all.</summary>
    private const int MaxDerivedBits = 10_000_000;

    private static readonly HashSet<string> NoReservedWords = [];

    /// <summary>The targets whose devices put every qubit in |0⟩ before each shot.</summary>
    private static readonly string[] TargetsThatReset = ["ibm", "ibm-expr", "braket", "openqasm2"];

    private readonly TokenParsers tokens = new(entries, LanguageErrors.CorruptLayoutCode);

    // Each index is checked against the entries before it, so the logic can have no cycle.
    private int resultWidth;
    private int logicCount;
    private long itemsInRuns;

    private Parser<string> Name => tokens.Name(NoReservedWords).Select(token => token.Text);

    private Parser<long> Number => tokens.Integer.Select(token => ParseBelow(token, long.MaxValue));

    private Parser<int> Size => tokens.Integer.Select(ParseInt);

    private Parser<int> Wire => Indexed("q", Size);

    private Parser<int> Bit =>
        Choice(
            Indexed("result", tokens.Integer.Select(ParseBitIndex)),
            Indexed("logic", tokens.Integer.Select(ParseLogicIndex))
        );

    private Parser<IEnumerable<int>> BitRun =>
        Choice(Run("result", ParseBitIndex), Run("logic", ParseLogicIndex));

    public ProgramLayout Read()
    {
        var header =
            from target in TargetName().Optional()
            from omitsResets in OmittedResets(target.GetOrDefault())
            from width in tokens.After("bits", Size).Select(SetResultWidth)
            from bound in tokens.After("bound", Size).OrNull()
            from unrolled in tokens.Symbol("unrolled").Optional()
            from inputs in Input().Many()
            from logic in LogicEntry().Many()
            from outputs in Output().Many()
            from abort in Flag("abort")
            from overflow in Flag("overflow")
            select new ProgramLayout([.. inputs], SortByName(outputs), width, abort)
            {
                Target = target.GetOrDefault(),
                OmitsFirstResets = omitsResets,
                Logic = [.. logic],
                Bound = bound,
                IsUnrolled = unrolled.IsDefined,
                OverflowBit = overflow,
            };
        return tokens.ParseAll(header);
    }

    private static long ParseBelow(Token token, long limit)
    {
        if (!long.TryParse(token.Text, CultureInfo.InvariantCulture, out var value) || value >= limit)
            throw LanguageErrors.LayoutNumberTooLarge(token.Span, limit).ToException();
        return value;
    }

    private static double ParseReal(Token token)
    {
        var value = double.Parse(token.Text, CultureInfo.InvariantCulture);
        if (!double.IsFinite(value))
            throw LanguageErrors.LayoutBadReal(token.Span).ToException();
        return value;
    }

    private static RealLayout CheckSteps(RealLayout real, Token word)
    {
        if (!real.IsWellFormed)
            throw LanguageErrors.LayoutBadReal(word.Span).ToException();
        return real;
    }

    private static int ParseInt(Token token) => (int)ParseBelow(token, int.MaxValue);

    private static ImmutableArray<T> Flatten<T>(ImmutableArray<IEnumerable<T>> runs) =>
        [.. runs.SelectMany(run => run)];

    private int ParseBitIndex(Token token) => (int)ParseBelow(token, resultWidth);

    private int ParseLogicIndex(Token token) => resultWidth + (int)ParseBelow(token, logicCount);

    private int SetResultWidth(int width)
    {
        resultWidth = width;
        return width;
    }

    private Parser<T> Indexed<T>(string register, Parser<T> index) =>
        tokens.After(register, tokens.Between("[", index, "]"));

    private Parser<string> TargetName() =>
        from words in tokens.After("target", tokens.Separated(Name, "-"))
        select string.Join('-', words);

    /// <summary>A header cannot excuse the resets on a target that does not make them itself.</summary>
    private Parser<bool> OmittedResets(string? target)
    {
        var entry = tokens.After("first", tokens.After("resets", tokens.Symbol("omitted")));
        return entry.OrNull().Select(IsPresent);

        bool IsPresent(Token? word)
        {
            if (word is not null && !TargetsThatReset.Contains(target))
                throw LanguageErrors.LayoutCannotOmitResets(word.Value.Span).ToException();
            return word is not null;
        }
    }

    /// <summary><c>logic[1] = result[0] ^ !logic[0]</c>.</summary>
    private Parser<DerivedBit> LogicEntry()
    {
        var constant = from word in tokens.OneOf("tt", "ff") select DerivedBit.Constant(word.Text == "tt");
        var definition = tokens.After("=", Choice(constant, Formula()));
        return from index in Indexed("logic", tokens.Integer)
            from derived in definition
            select Define(index, derived);
    }

    /// <summary>One or more bits, which may be negated, with the same operator between all.</summary>
    private Parser<DerivedBit> Formula()
    {
        var bit = Bit;
        var literal =
            from not in tokens.Symbol("!").Optional()
            from index in bit
            select new BitLiteral(index, not.IsDefined);
        Parser<DerivedBit> single = literal.Select(only => new DerivedBit(LogicOperator.And, [only]));
        return Choice([.. Enum.GetValues<LogicOperator>().Select(Chain), single]);

        Parser<DerivedBit> Chain(LogicOperator logicOperator)
        {
            var symbol = DerivedBit.SymbolOf(logicOperator);
            var others = tokens.After(symbol, tokens.Separated(literal, symbol));
            return from first in literal
                from rest in others
                select new DerivedBit(logicOperator, [first, .. rest]);
        }
    }

    private DerivedBit Define(Token index, DerivedBit derived)
    {
        if (ParseInt(index) != logicCount)
            throw LanguageErrors.LayoutLogicOutOfOrder(index.Span, logicCount).ToException();
        if (logicCount >= MaxDerivedBits || resultWidth >= int.MaxValue - MaxDerivedBits)
            throw LanguageErrors.LayoutLogicTooLong(index.Span, MaxDerivedBits).ToException();
        logicCount++;
        return derived;
    }

    private Parser<InputLayout> Input() =>
        from name in tokens.After("input", Name)
        from wires in tokens.After("=", tokens.Separated(Wire, ","))
        select new InputLayout(name, wires);

    /// <summary>A result's qubits are numbered in this order, however its header was edited.</summary>
    private static ImmutableArray<OutputLayout> SortByName(IEnumerable<OutputLayout> outputs) =>
        [.. outputs.OrderBy(output => output.Name, StringComparer.Ordinal)];

    private Parser<OutputLayout> Output()
    {
        var value = tokens.Nested(tokens.Recursive<Layout>(Value));
        return from name in tokens.After("output", Name)
            from layout in tokens.After("=", value)
            select new OutputLayout(name, layout);
    }

    private Parser<int?> Flag(string keyword)
    {
        var assignedBit = tokens.After("=", Bit);
        return tokens.After(keyword, assignedBit).OrNull();
    }

    private Parser<Layout> Value(Parser<Layout> value)
    {
        var elements = Elements(value);
        var fieldList = ListOfRuns("(", elements, ")");
        var itemList = ListOfRuns("[", elements, "]");
        var counter = Counter();
        return Choice(
            Wire.Select(wire => new QubitLayout(wire)),
            Bit.Select(bit => new BitLayout(bit)),
            RealConstant(),
            Number.Select(number => new NumberLayout(number)),
            fieldList.Select(parts => new TupleLayout(parts)),
            itemList.Select(items => new ListLayout(items)),
            counter,
            Real(itemList),
            Selection(counter, itemList),
            Table(value, itemList),
            Link(counter),
            Cons(value),
            Slots(counter, itemList),
            Named(value, fieldList)
        );
    }

    /// <summary>A point or an exponent tells it from a <c>Nat</c>.</summary>
    private Parser<Layout> RealConstant()
    {
        var digits = tokens.Decimal.Where(token => !token.Text.All(char.IsAsciiDigit));
        var magnitude = digits.Select(ParseReal);
        var negative = tokens.After("-", magnitude).Select(value => -value);
        return Choice(magnitude, negative).Select(value => new RealConstantLayout(value));
    }

    /// <summary><c>{real [0.5, input(theta), multiply(0, 1)]}</c>.</summary>
    private Parser<Layout> Real(Parser<ImmutableArray<Layout>> itemList) =>
        from word in tokens.After("{", tokens.Symbol("real"))
        from steps in itemList
        from _ in tokens.Symbol("}")
        select CheckSteps(new RealLayout(steps), word);

    /// <summary>What stands between two commas: a run of wires, a run of bits, or any one value.</summary>
    private Parser<IEnumerable<Layout>> Elements(Parser<Layout> value)
    {
        var qubits = from run in Run("q", ParseInt) select run.Select(wire => new QubitLayout(wire));
        var bits = from run in BitRun select run.Select(bit => new BitLayout(bit));
        var single = from layout in value select new[] { layout };
        return Choice<IEnumerable<Layout>>(qubits, bits, single);
    }

    /// <summary>A value that starts with a word: a choice or a constructor.</summary>
    private Parser<Layout> Named(Parser<Layout> value, Parser<ImmutableArray<Layout>> fieldList)
    {
        var choice = ChoiceAfterIf(value);
        var optionalFields = fieldList.OrEmpty();
        return Name.Then(RestAfter);

        Parser<Layout> RestAfter(string word)
        {
            if (word == "if")
                return choice;
            if (ConstructorLayout.IsPrefix(word))
                return value.Select(field => new ConstructorLayout(word, [field]));
            return optionalFields.Select(fields => new ConstructorLayout(word, fields));
        }
    }

    /// <summary><c>if result[0] then A else B</c>.</summary>
    private Parser<Layout> ChoiceAfterIf(Parser<Layout> value) =>
        from bit in Bit
        from whenSet in tokens.After("then", value)
        from whenClear in tokens.After("else", value)
        select new ChoiceLayout(bit, whenSet, whenClear);

    /// <summary><c>{binary [result[0..2]] + 1 in 1..8}</c>.</summary>
    private Parser<CounterLayout> Counter()
    {
        var negative = tokens.After("-", Number).Select(number => -number);
        var optionalOffset = Choice(tokens.After("+", Number), negative, Parse.Return(0L));
        return from code in tokens.After("{", tokens.OneOf("binary", "unary"))
            from bits in ListOfRuns("[", BitRun, "]")
            from offset in optionalOffset
            from min in tokens.After("in", Number)
            from max in tokens.After("..", Number)
            from _ in tokens.Symbol("}")
            select new CounterLayout(bits, IsUnary: code.Text == "unary", offset, min, max);
    }

    /// <summary><c>{[q[0]] then first COUNTER of [q[1..4]]}</c>.</summary>
    private Parser<Layout> Slots(Parser<CounterLayout> counter, Parser<ImmutableArray<Layout>> itemList)
    {
        var frontItems = from items in itemList from _ in tokens.Symbol("then") select items;
        return from front in tokens.After("{", frontItems.OrEmpty())
            from end in tokens.OneOf("first", "last")
            from length in counter
            from slots in tokens.After("of", itemList)
            from _ in tokens.Symbol("}")
            select new SlotsLayout(front, length, slots, FillsFromEnd: end.Text == "last");
    }

    /// <summary><c>{item COUNTER of [q[4..10]]}</c>.</summary>
    private Parser<Layout> Selection(
        Parser<CounterLayout> counter,
        Parser<ImmutableArray<Layout>> itemList
    ) =>
        from index in tokens.After("{", tokens.After("item", counter))
        from options in tokens.After("of", itemList)
        from _ in tokens.Symbol("}")
        select new SelectionLayout(index, options);

    /// <summary><c>{table VALUE where [CELLS]}</c>.</summary>
    private Parser<Layout> Table(Parser<Layout> value, Parser<ImmutableArray<Layout>> itemList) =>
        from root in tokens.After("{", tokens.After("table", value))
        from cells in tokens.After("where", itemList)
        from _ in tokens.Symbol("}")
        select new TableLayout(root, cells);

    /// <summary><c>{cell COUNTER}</c>.</summary>
    private Parser<Layout> Link(Parser<CounterLayout> counter) =>
        from index in tokens.Between("{", tokens.After("cell", counter), "}")
        select new LinkLayout(index);

    /// <summary><c>{cons q[0] onto [q[1]]}</c>.</summary>
    private Parser<Layout> Cons(Parser<Layout> value) =>
        from head in tokens.After("{", tokens.After("cons", value))
        from tail in tokens.After("onto", value)
        from _ in tokens.Symbol("}")
        select new ConsLayout(head, tail);

    private Parser<ImmutableArray<T>> ListOfRuns<T>(string open, Parser<IEnumerable<T>> run, string close) =>
        tokens.BracketedList(open, run, close).Select(Flatten);

    /// <summary>One index, as in <c>q[3]</c>, or a range in either direction, as in <c>q[7..3]</c>.</summary>
    private Parser<IEnumerable<int>> Run(string register, Func<Token, int> parseIndex)
    {
        var optionalLast = tokens.After("..", tokens.Integer).OrNull();
        var indices =
            from first in tokens.Integer
            from last in optionalLast
            select ExpandRun(first, last, parseIndex);
        return Indexed(register, indices);
    }

    private IEnumerable<int> ExpandRun(Token firstToken, Token? lastToken, Func<Token, int> parseIndex)
    {
        var first = parseIndex(firstToken);
        if (lastToken is null)
            return [first];

        var last = parseIndex(lastToken.Value);
        var count = Math.Abs(last - first) + 1;
        itemsInRuns += count;
        if (itemsInRuns > MaxItemsInRuns)
            throw LanguageErrors.LayoutRunsTooLong(firstToken.Span, MaxItemsInRuns).ToException();

        var step = Math.Sign(last - first);
        return Enumerable.Range(0, count).Select(i => first + i * step);
    }
}
