namespace Qplc.Fuzz.Generation;

/// <summary>A procedure's name, with the variables that go in and come out at a call or in its header.</summary>
internal sealed record Signature(string Name, IReadOnlyList<Local> Inputs, IReadOnlyList<Local> Outputs)
{
    /// <summary>The statement that calls the procedure on these variables.</summary>
    public string Call
    {
        get
        {
            var results = Local.JoinNames(Outputs);
            if (Outputs.Count != 1)
                results = $"({results})";
            return $"{results} = {Name}({Local.JoinNames(Inputs)})";
        }
    }

    /// <summary>A procedure that returns the variables that it takes.</summary>
    public static Signature InPlace(string name, IReadOnlyList<Local> variables) =>
        new(name, variables, variables);
}
