using System.Text.Json.Nodes;

namespace Qplc.Cli.Tests;

/// <summary>A scratch folder, and the command line run in this process.</summary>
public abstract class Workspace : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("qplc-tests-");

    public void Dispose()
    {
        folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static string InRepository(string path)
    {
        var root = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(root.FullName, "Qplc.sln")))
            root = root.Parent;
        return Path.Combine(root.FullName, path);
    }

    protected static (int Status, string Output, string Errors) Qplc(params string[] arguments)
    {
        using StringWriter output = new(),
            errors = new();
        return (new CommandLine(output, errors).Run(arguments), output.ToString(), errors.ToString());
    }

    protected static string Succeeding(params string[] arguments)
    {
        var (status, output, errors) = Qplc(arguments);
        Assert.True(status == 0, errors + output);
        return output;
    }

    protected static JsonNode Json(params string[] arguments) =>
        JsonNode.Parse(Succeeding([.. arguments, "--json"]));

    protected static Dictionary<string, double> Outcomes(JsonNode report) =>
        report["outcomes"]
            .AsArray()
            .ToDictionary(
                outcome =>
                    string.Join(
                        ' ',
                        outcome["values"].AsObject().Select(value => $"{value.Key}={value.Value}")
                    ),
                outcome => (double)outcome["probability"]
            );

    protected string Save(string text, string name = "program.qpl")
    {
        var path = Path.Combine(folder.FullName, name);
        File.WriteAllText(path, text);
        return path;
    }
}
