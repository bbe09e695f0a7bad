namespace Qplc.Fuzz.Generation;

/// <summary>A block that is being written, with the variables that its next statement may use.</summary>
/// <param name="draft">The program that it belongs to.</param>
/// <param name="live">Variables that are live but not listed, such as a loop's fuel, are safe from its statements.</param>
/// <param name="rounds">About how often it runs, at most.</param>
/// <param name="heldOutside">The qubits that its callers hold.</param>
internal sealed class Block(Draft draft, IEnumerable<Local> live, int rounds = 1, int heldOutside = 0)
{
    private const int MaxQubits = 4;

    private readonly List<string> lines = [];

    public Draft Draft { get; } = draft;

    public List<Local> Live { get; } = [.. live];

    public int Rounds { get; } = rounds;

    public bool Repeats => Rounds > 1;

    /// <summary>How many more qubits it may hold.</summary>
    public int Room => MaxQubits - Held;

    public string Text => string.Join(";\n", lines);

    public string Indented =>
        "  " + (lines.Count == 0 ? "skip" : Text.Replace("\n", "\n  ", StringComparison.Ordinal));

    public string Braced => $"{{\n{Indented}\n}}";

    private int Held => heldOutside + Live.Sum(local => local.Sort.Weight);

    public void Write(string statement) => lines.Add(statement);

    public void Note(Feature feature, bool when = true)
    {
        if (when)
            Draft.Features.Add(feature);
    }

    /// <summary>A block inside this one, which runs up to <paramref name="times"/> times for each time that this one does.</summary>
    public Block Inner(int times = 1) => new(Draft, Live, Rounds * times, heldOutside);

    /// <summary>The body of a procedure that this block calls.</summary>
    public Block Callee(IReadOnlyList<Local> parameters, int times = 1) =>
        new(
            Draft,
            parameters,
            Rounds * times,
            Math.Max(0, Held - parameters.Sum(local => local.Sort.Weight))
        );

    public List<Local> All(Sort sort) => Live.FindAll(local => local.Sort.Is(sort));

    /// <summary>The name of a variable, for an expression that moves it.</summary>
    public string Take(Local local)
    {
        Live.Remove(local);
        return local.Name;
    }

    public Local Bind(Sort sort, string expression) => Bind(Draft.Local(sort), expression);

    public Local Bind(Local local, string expression)
    {
        Write($"{(local.Sort.Arguments.IsEmpty ? local.Name : local.Typed)} = {expression}");
        Live.Add(local);
        return local;
    }

    /// <summary>Goes on with the variables that an inner block ended with.</summary>
    public void Adopt(IReadOnlyList<Local> locals)
    {
        Live.Clear();
        Live.AddRange(locals);
    }

    /// <summary>Ends with exactly these variables. A missing one takes over a spare one of its type, or else is made anew.</summary>
    public void Conform(IReadOnlyList<Local> wanted, Choices choices)
    {
        var missing = wanted.Except(Live).ToList();
        foreach (var local in missing.ToList())
        {
            if (Live.Except(wanted).LastOrDefault(spare => spare.Sort.Is(local.Sort)) is not { } spare)
                continue;
            Bind(local, Take(spare));
            missing.Remove(local);
        }

        foreach (var spare in Live.Except(wanted).ToList())
            Write($"discard {Take(spare)}");
        foreach (var local in missing)
            Bind(local, new Expressions(this, choices).Of(local.Sort, depth: 1));
    }
}
