namespace Qplc.Cli.Shell;

/// <summary>Chooses the format of an output from the ending of its file's name.</summary>
internal static class OutputFormat
{
    public const string Text = "text";
    public const string Svg = "svg";

    /// <summary>Endings that promise a format. Any other, such as <c>.txt</c>, suits them all.</summary>
    private static readonly Dictionary<string, string> FormatOfEnding = ListEndings();

    /// <param name="path">The file of <c>-o</c>, if any.</param>
    /// <param name="asked">The format that a flag names, if any.</param>
    /// <param name="offered">What the command can write, with its default first.</param>
    public static string Choose(string? path, string? asked, params string[] offered)
    {
        var ending = Path.GetExtension(path ?? "").TrimStart('.');
        if (!FormatOfEnding.TryGetValue(ending, out var implied))
            return asked ?? offered[0];

        var refusal = $"cannot write '{path}': its ending means {implied}, but";
        if (!offered.Contains(implied))
            throw new UsageException($"{refusal} this command writes {string.Join(" or ", offered)}");
        if (asked is not null && asked != implied)
            throw new UsageException($"{refusal} the flags ask for {asked}");
        return implied;
    }

    private static Dictionary<string, string> ListEndings()
    {
        Dictionary<string, string> formats = new(StringComparer.OrdinalIgnoreCase)
        {
            ["qasm3"] = "qasm",
            ["htm"] = "html",
            ["gv"] = "dot",
            ["ll"] = "qir",
            ["bc"] = "qir",
        };
        string[] written = ["qasm", "svg", "html", "dot", "json"];
        string[] shots = ["01", "b8", "r8", "ptb64", "hits", "dets"];
        string[] programs = ["qpl", "qasm2", "qpy", "qir", "quil", "qs", "stim", "py", "ipynb"];
        string[] pictures = ["png", "jpg", "jpeg", "gif", "webp", "bmp", "tiff", "pdf", "ps", "eps"];
        string[] documents = ["tex", "docx", "xlsx", "csv", "tsv", "xml", "yaml", "yml", "zip", "gz"];
        foreach (var ending in written.Concat(shots).Concat(programs).Concat(pictures).Concat(documents))
            formats[ending] = ending;
        return formats;
    }
}
