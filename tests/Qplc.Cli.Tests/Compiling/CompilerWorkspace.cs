using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Qplc.Cli.Tests.Compiling;

public abstract class CompilerWorkspace : Workspace
{
    protected const string Toss = "proc toss :: () -> b : bit { new qbit q; q *= H; b = measure q }\n";

    protected static string Conformance(string name) =>
        InRepository($"tests/conformance/programs/{name}.qpl");

    protected static string Example(string name) => InRepository($"examples/{name}.qpl");

    protected static string Workload(string name) => InRepository($"tests/workloads/{name}.qpl");

    /// <summary>The compiled text without its comments.</summary>
    protected static string Code(string path, params string[] flags) =>
        Regex.Replace(Succeeding(["compile", path, .. flags]), " *//.*", "");

    protected static int Count(string code, string pattern) => Regex.Count(code, pattern);

    protected static int Statements(string code) => Count(code, "[;{]");

    protected static int Qubits(string code) =>
        int.Parse("0" + Regex.Match(code, @"qubit\[(\d+)\] q;").Groups[1].Value, provider: null);

    protected static string Verdict(string path, params string[] flags) =>
        (string)Json(["verify", path, .. flags])["verdict"];

    protected static JsonNode Estimate(string path, params string[] flags) =>
        Json(["estimate", path, .. flags]);
}
