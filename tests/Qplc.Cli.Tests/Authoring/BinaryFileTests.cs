using System.Text;

namespace Qplc.Cli.Tests.Authoring;

public class BinaryFileTests : Workspace
{
    [Theory]
    [InlineData("simulate", "QISKIT\u000D\u0002\u0001\0\0secret", "QPY")]
    [InlineData("check", "PK\u0003\u0004secret", "ZIP")]
    [InlineData("fmt", "\u0080\u0004secret", "pickle")]
    [InlineData("run", "secret\0\u0001\u0002\0", "binary")]
    public void IsNamedAndNotShown(string verb, string bytes, string kind)
    {
        var (status, output, errors) = Qplc(verb, SaveBytes(Encoding.Latin1.GetBytes(bytes)));
        Assert.Equal((1, ""), (status, output));
        Assert.Contains(kind, errors);
        Assert.DoesNotContain("secret", errors);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(200)]
    public void RandomBytesAreBinaryAlsoInAnImport(byte first)
    {
        var bytes = new byte[500];
        new Random(1).NextBytes(bytes);
        bytes[0] = first;
        SaveBytes(bytes);
        Assert.Contains("QPL0004", Qplc("check", Save("import \"data\"")).Errors);
    }

    [Fact]
    public void AStrayControlCharacterIsStillText() => Succeeding("check", Save("b = tt // \0\u0007"));

    private string SaveBytes(byte[] bytes)
    {
        var path = Save("", "data");
        File.WriteAllBytes(path, bytes);
        return path;
    }
}
