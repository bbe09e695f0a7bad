namespace Qplc.Fuzz.Generation;

/// <summary>
/// A block that is being written. QPL's variables are linear, so it tracks which ones its next
/// statement may use.
/// </summary>
/// <param name="live">
/// A variable that is live but is left out, such as a loop's fuel, is safe from the block's statements.
/// </param>
/// <param name="qubitsOutside">The qubits that the block's callers hold.</param>
internal sealed class BlockBuilder(
    ProgramBuilder program,
    IEnumerable<Local> live,
    int executions = 1,
    int qubitsOutside = 0
)
{
    /// <summary>Keeps the programs cheap to simulate.</summary>
    private const int MaxQubits = 4;

    private readonly List<string> statements = [];

    public ProgramBuilder Program { get; } = program;

    public List<Local> Live { get; } = [.. live];

    /// <summary>The counters of the loops around it. Its statements may read them, and no more.</summary>
    public List<string> Counters { get; private init; } = [];

    /// <summary>A <c>Real</c> input with no value, if the block can see one.</summary>
    public string? OpenInput { get; set; }

    public List<string> ReadableNumbers =>
        [.. Counters, .. LiveOfType(DataType.Nat).Select(number => number.Name)];

    /// <summary>About how often the block runs, at most.</summary>
    public int Executions { get; } = executions;

    public bool IsRepeated => Executions > 1;

    /// <summary>How many more qubits the block may hold.</summary>
    public int SpareQubits => MaxQubits - QubitsHeld;

    public string Text => string.Join(";\n", statements);

    public string Indented
    {
        get
        {
            if (statements.Count == 0)
                return "  skip";
            return "  " + Text.Replace("\n", "\n  ", StringComparison.Ordinal);
        }
    }

    public string Braced => "{\n" + Indented + "\n}";

    private int QubitsHeld => qubitsOutside + CountQubits(Live);

    public void Write(string statement) => statements.Add(statement);

    public void Record(Feature feature) => Program.Features.Add(feature);

    /// <summary>A block inside this one, which runs up to this many times each time that this one does.</summary>
    public BlockBuilder NewNested(int times = 1) =>
        new(Program, Live, Executions * times, qubitsOutside)
        {
            Counters = [.. Counters],
            OpenInput = OpenInput,
        };

    /// <summary>The body of a procedure that this block calls up to this many times.</summary>
    public BlockBuilder NewCallee(IReadOnlyList<Local> parameters, int times = 1)
    {
        var qubitsLeftBehind = Math.Max(0, QubitsHeld - CountQubits(parameters));
        return new BlockBuilder(Program, parameters, Executions * times, qubitsLeftBehind);
    }

    public List<Local> LiveOfType(DataType type) => Live.FindAll(local => local.Type == type);

    /// <summary>Takes a variable off the live list, and returns its name for the text that moves it.</summary>
    public string Consume(Local local)
    {
        Live.Remove(local);
        return local.Name;
    }

    public void Discard(Local local) => Write($"discard {Consume(local)}");

    /// <summary>Assigns an expression to a new variable.</summary>
    public Local Bind(DataType type, string expression)
    {
        var local = Program.NewLocal(type);
        Assign(local, expression);
        return local;
    }

    public void Assign(Local local, string expression)
    {
        // A value such as [] or left x does not show its whole type.
        if (local.Type.Arguments.IsEmpty)
            Write($"{local.Name} = {expression}");
        else
            Write($"{local.Annotated} = {expression}");
        Live.Add(local);
    }

    /// <summary>Goes on with the variables that the arms of a branch ended with.</summary>
    public void SetLive(IReadOnlyList<Local> locals)
    {
        Live.Clear();
        Live.AddRange(locals);
    }

    private static int CountQubits(IEnumerable<Local> locals) => locals.Sum(local => local.Type.QubitCount);
}
