using System.Globalization;
using System.Text.RegularExpressions;
using Qplc.Compiler.Circuits;
using Qplc.Language.Layouts;

namespace Qplc.Compiler.Tests.Circuits;

/// <summary>
/// Reads small circuits from text. <see cref="SketchPrinter"/> writes them back.
/// <code>
/// new 0; h 0; measure 0 m; if m { x 1 } else { abort }; drop 0; clean 1; rename 2 3
/// t = a&amp;!b; #n = #n+1; while #n&lt;3|t { .. }; at 1 2 #n cx 0 9
/// call f 0 1 to 2 3 with a gives b
/// </code>
/// A number is a wire, a name is a flag, and a name after # is a counter up to 7. In a placed
/// circuit, <c>new</c> is a reset. After <c>at</c> come candidates and an index, which choose
/// wire 9 of the step that follows.
/// </summary>
internal sealed partial class Sketch
{
    private const int WiresInText = 10;
    public const int ChosenWire = 9;

    private const int MaxCount = 7;

    private readonly OrderedDictionary<string, Register> registers = [];
    private readonly Dictionary<string, Routine> routines = [];
    private Queue<string> words = [];

    public Sketch()
    {
        // A wire that a pass makes must differ from those that the text can name.
        for (var wire = 0; wire < WiresInText; wire++)
            Names.NewWire();
    }

    public NameSupply Names { get; } = new();

    /// <summary>Runs a pass on a body whose registers are all read at the end, and prints it.</summary>
    public static string After(string text, Func<OptimisationUnit, NameSupply, OptimisationUnit> pass)
    {
        Sketch sketch = new();
        var body = sketch.Block(text);
        var results = sketch.registers.Values.Select(register => register.Value);
        OptimisationUnit unit = new(body, [.. results], IsMain: true);
        return SketchPrinter.Print(pass(unit, sketch.Names).Body);
    }

    public static string After(string text, Func<OptimisationUnit, OptimisationUnit> pass) =>
        After(text, (unit, _) => pass(unit));

    public static ImmutableArray<Wire> Wires(string ids) => [.. Split(ids).Select(ParseWire)];

    public ImmutableArray<Operation> Block(string text)
    {
        words = new(Split(text.Replace(";", " ; ")));
        return ReadBlock();
    }

    /// <summary>A circuit on virtual wires. Each list is separated by spaces.</summary>
    public Circuit Circuit(string text, string inputs = "", string outputs = "", string result = "")
    {
        var body = Block(text);
        var inputWires = Wires(inputs);
        ImmutableArray<Condition> bits = [.. Split(result).Select(ParseCondition)];
        InputLayout input = new("input", [.. Enumerable.Range(0, inputWires.Length)]);
        ListLayout values = new([.. bits.Select((_, position) => new BitLayout(position))]);
        ProgramLayout layout = new([input], [new("bits", values)], bits.Length, AbortBit: null);
        return new(inputWires, body, Wires(outputs), bits, layout);
    }

    /// <summary>A circuit on qubits. Each output is a qubit that matters at the end.</summary>
    public PlacedCircuit Placed(string text, int width, string result = "", string outputs = "")
    {
        var circuit = Circuit(text, outputs: outputs, result: result);
        return new(circuit, width, circuit.Outputs.ToDictionary(wire => wire, wire => wire.Id));
    }

    /// <summary>Declares a routine that later text can call.</summary>
    public void Routine(
        string name,
        string text,
        string inputs = "",
        string outputs = "",
        string parameters = "",
        string results = ""
    )
    {
        routines[name] = new(
            name,
            Wires(inputs),
            [.. Split(parameters).Select(Register)],
            Block(text),
            Wires(outputs),
            [.. Split(results).Select(Register)]
        );
    }

    public Register Register(string name)
    {
        if (registers.TryGetValue(name, out var known))
            return known;

        var register = name[0] == '#' ? Names.NewCounter(name, MaxCount) : Names.NewFlag(name);
        registers[name] = register;
        return register;
    }

    private static string[] Split(string text) =>
        text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries);

    private static int ParseInt(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    private static Wire ParseWire(string id) => new(ParseInt(id));

    [GeneratedRegex(@"^(#\w+)(>=|<|==)(\d+)$")]
    private static partial Regex Comparison();

    private bool TryRead(string word)
    {
        if (!words.TryPeek(out var next) || next != word)
            return false;
        words.Dequeue();
        return true;
    }

    private ImmutableArray<Operation> ReadBlock()
    {
        List<Operation> block = [];
        while (words.TryDequeue(out var word) && word != "}")
        {
            if (word is not (";" or "{"))
                block.Add(ReadOperation(word));
        }

        return [.. block];
    }

    private Operation ReadOperation(string first)
    {
        if (TryRead("="))
            return new Assign(Register(first), ParseExpression(words.Dequeue()));

        return first switch
        {
            "new" => new Allocate(ReadWires()),
            "barrier" => new Fence(ReadWires(), Delay: null),
            "rz(theta)" => new Apply(StandardGate.Rz, [], ReadWires())
            {
                VariableAngle = new OpenInput("theta"),
            },
            "drop" => new Release(ReadWires(), AreClean: false),
            "clean" => new Release(ReadWires(), AreClean: true),
            "measure" => new Readout(ReadWires()[0], Register(words.Dequeue())),
            "rename" => new Rename([.. ReadWires().Chunk(2).Select(pair => (pair[0], pair[1]))]),
            "at" => ReadIndexed(),
            "vacant" => new Allocate(ReadWires()) { IsVacant = true },
            "if" => ReadBranch(),
            "while" => new Loop(ParseCondition(words.Dequeue()), ReadBlock()),
            "abort" => new Stop(StopReason.Abort),
            "overflow" => new Stop(StopReason.Overflow),
            "unreachable" => new Stop(StopReason.Unreachable),
            "call" => ReadCall(),
            _ => new Apply(Enum.Parse<StandardGate>(first, ignoreCase: true), [], ReadWires()),
        };
    }

    private ImmutableArray<Wire> ReadWires()
    {
        List<Wire> wires = [];
        while (words.TryPeek(out var word) && char.IsAsciiDigit(word[0]))
            wires.Add(ParseWire(words.Dequeue()));
        return [.. wires];
    }

    private Indexed ReadIndexed()
    {
        QubitChoice choice = new(ReadWires(), ParseNumber(words.Dequeue()));
        var step = ReadOperation(words.Dequeue());
        return Indexed.Of(step, wire => wire.Id == ChosenWire ? choice : QubitChoice.Of(wire));
    }

    private Branch ReadBranch()
    {
        var condition = ParseCondition(words.Dequeue());
        var then = ReadBlock();
        return new(condition, then, TryRead("else") ? ReadBlock() : []);
    }

    private Invoke ReadCall()
    {
        Invoke call = new(routines[words.Dequeue()], ReadWires(), [], [], []);
        if (TryRead("to"))
            call = call with { Outputs = ReadWires() };
        if (TryRead("with"))
            call = call with { Arguments = [ParseExpression(words.Dequeue())] };
        if (TryRead("gives"))
            call = call with { Results = [.. words.Dequeue().Split(',').Select(Register)] };
        return call;
    }

    private Expression ParseExpression(string text)
    {
        var isNumber = text[0] == '#' || char.IsAsciiDigit(text[0]);
        if (isNumber && text.IndexOfAny(['<', '=']) < 0)
            return ParseNumber(text);
        return ParseCondition(text);
    }

    private Number ParseNumber(string text) =>
        text.Split('+') switch
        {
            [var counter, var offset] => new(Register(counter), ParseInt(offset)),
            _ when text[0] == '#' => new(Register(text), 0),
            _ => new(null, ParseInt(text)),
        };

    private Condition ParseCondition(string text)
    {
        if (text.Split('|', 2) is [var either, var or])
            return ParseCondition(either) | ParseCondition(or);
        if (text.Split('&', 2) is [var both, var and])
            return ParseCondition(both) & ParseCondition(and);
        if (text[0] == '!')
            return !ParseCondition(text[1..]);
        if (bool.TryParse(text, out var value))
            return Condition.Of(value);

        var comparison = Comparison().Match(text);
        if (!comparison.Success)
            return Register(text).IsSet;

        var counter = Register(comparison.Groups[1].Value);
        var constant = ParseInt(comparison.Groups[3].Value);
        return comparison.Groups[2].Value switch
        {
            "==" => new Exactly(counter, constant),
            ">=" => new AtLeast(counter, constant),
            _ => !new AtLeast(counter, constant),
        };
    }
}
