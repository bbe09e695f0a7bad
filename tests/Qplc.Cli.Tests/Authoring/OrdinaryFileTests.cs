using System.Text;

namespace Qplc.Cli.Tests.Authoring;

/// <summary>A program, a circuit and counts give the same result however an editor saved them.</summary>
public class OrdinaryFileTests : Workspace
{
    private const string Program = "// Müller’s café\nnew qbit q;\n  q *= Ry(-1); // 5 €\nb = measure q\n";
    private const string Circuit =
        "OPENQASM 3.0;\ninclude \"stdgates.inc\";\n// café\nqubit q;\nbit c;\n  ry(-1.0) q;\nc = measure q;\n";
    private const string Counts = "{\n  \"0\": 3,\n  \"1\": 1\n}\n";

    private static readonly Dictionary<string, Func<string, byte[]>> Forms = new()
    {
        ["a byte-order mark"] = text => Encoding.UTF8.GetBytes('\uFEFF' + text),
        ["UTF-16"] = text => Encoding.Unicode.GetBytes('\uFEFF' + text),
        ["UTF-16, big-endian"] = text => Encoding.BigEndianUnicode.GetBytes('\uFEFF' + text),
        ["UTF-16 with no mark"] = Encoding.Unicode.GetBytes,
        ["UTF-32"] = text => Encoding.UTF32.GetBytes('\uFEFF' + text),
        ["Windows-1252"] = text =>
            CodePagesEncodingProvider.Instance.GetEncoding(1252).GetBytes(text.Replace(' ', '\u00A0')),
        ["CRLF"] = text => Encoding.UTF8.GetBytes(text.Replace("\n", "\r\n")),
        ["CR"] = text => Encoding.UTF8.GetBytes(text.Replace('\n', '\r')),
        ["tabs, no final newline"] = text => Encoding.UTF8.GetBytes(text.Replace("  ", "\t").TrimEnd()),
        ["pasted from a PDF"] = text => Encoding.UTF8.GetBytes(text.Replace(' ', '\u00A0').Replace('-', '−')),
    };

    public static TheoryData<string> Names => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void GivesTheSameResult(string form)
    {
        string Saved(string text, string name)
        {
            var path = Save("", name);
            File.WriteAllBytes(path, Forms[form](text));
            return path;
        }

        var compiled = Succeeding("compile", Save(Program));
        Assert.Equal(compiled, Succeeding("compile", Saved(Program, "déjà vu.qpl")));
        Assert.Equal(
            Succeeding("simulate", Save(Circuit, "clean.qasm")),
            Succeeding("simulate", Saved(Circuit, "déjà vu.qasm"))
        );
        Assert.Equal(
            Succeeding("decode", Save(compiled, "clean.qasm"), Save(Counts, "clean.json")),
            Succeeding("decode", Saved(compiled, "déjà vu.qasm"), Saved(Counts, "déjà vu.json"))
        );

        Saved("proc one :: () -> n : Nat { n = 1 } // é", "bibliothèque 1.qpl");
        Assert.Equal(["n=1"], Outcomes(Json("run", Save("import \"bibliothèque 1.qpl\"; n = one()"))).Keys);
    }
}
