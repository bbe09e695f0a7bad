namespace Qplc.Fuzz.Generation;

/// <summary>A variable of the generated program.</summary>
internal sealed record Local(string Name, DataType Type)
{
    /// <summary>The name with its type, as in a declaration.</summary>
    public string Annotated => $"{Name} : {Type.Text}";

    public static string JoinNames(IEnumerable<Local> locals) =>
        string.Join(", ", locals.Select(local => local.Name));
}
