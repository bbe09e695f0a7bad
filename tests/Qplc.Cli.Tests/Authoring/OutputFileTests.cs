namespace Qplc.Cli.Tests.Authoring;

public class OutputFileTests : Workspace
{
    private const string Program = "new qbit q; q *= H";

    [Theory]
    [InlineData("compile")]
    [InlineData("draw")]
    [InlineData("trace")]
    public void NeverOverwritesTheSource(string verb)
    {
        var source = Save(Program, "program.txt");
        AssertKept(source, "is the program", verb, source, "-o", source);
    }

    [Fact]
    public void NeverOverwritesAnImportOfAnImport()
    {
        var inner = Save("proc one :: () -> n : Nat { n = 1 }", "inner.txt");
        Save("import \"inner.txt\"", "outer.qpl");
        AssertKept(inner, "imports", "compile", Save("import \"outer.qpl\"; n = one()"), "-o", inner);
    }

    [Fact]
    public void NeverOverwritesTheCalibration()
    {
        var device = Save("{}", "device.svg");
        AssertKept(device, "reads it", "run", Save(Program), "--device", device, "-o", device);
    }

    [Fact]
    public void NeverOverwritesAnImportOfTheProgramThatCountsAreTestedAgainst()
    {
        var library = Save("proc one :: () -> b : bit { b = tt }", "library.svg");
        var source = Save("import \"library.svg\"; new qbit q; b = measure q; c = one()");
        var circuit = Save(Succeeding("compile", source), "circuit.qasm");
        var counts = Save("""{"0": 10}""", "counts.json");
        AssertKept(library, "imports", "decode", circuit, counts, "--against", source, "-o", library);
    }

    [Fact]
    public void NeverOverwritesTheSourceThroughALink()
    {
        var source = Save(Program, "program.txt");
        var link = File.CreateSymbolicLink(Beside(source, "link.qasm"), "program.txt").FullName;
        AssertKept(source, "is the program", "compile", source, "-o", link);
        AssertKept(source, "is the program", "compile", link, "-o", source);

        var folder = Directory.CreateSymbolicLink(Beside(source, "here"), ".").FullName;
        AssertKept(source, "is the program", "compile", source, "-o", Path.Combine(folder, "program.txt"));
    }

    [Theory]
    [InlineData("trace", "out.HTML", "<html")]
    [InlineData("trace", "out.gv", "digraph")]
    [InlineData("trace", "out.json", "{\"")]
    [InlineData("draw", "out.svg", "<svg")]
    [InlineData("compile", "out.qasm.new", "OPENQASM 3")]
    public void TheEndingChoosesTheFormat(string verb, string name, string content)
    {
        var output = Save("old", name);
        Succeeding(verb, Save(Program), "-o", output);
        Assert.Contains(content, File.ReadAllText(output));
    }

    [Theory]
    [InlineData("draw", "out.png")]
    [InlineData("trace", "out.svg")]
    [InlineData("compile", "out.qpy")]
    [InlineData("compile", "other.qpl")]
    [InlineData("compile", "out.qasm", "--emit", "inlined")]
    [InlineData("draw", "out.svg", "--format", "text")]
    [InlineData("trace", "out.html", "--json")]
    public void AnEndingOfAnotherFormatIsRefused(string verb, string name, params string[] flags)
    {
        var output = Save("old", name);
        AssertKept(output, "its ending", [verb, Save(Program), "-o", output, .. flags]);
    }

    private static string Beside(string path, string name) => Path.Combine(Path.GetDirectoryName(path), name);

    private static void AssertKept(string path, string cause, params string[] arguments)
    {
        var before = File.ReadAllText(path);
        var (status, _, errors) = Qplc(arguments);
        Assert.Equal((2, before), (status, File.ReadAllText(path)));
        Assert.Contains(cause, errors);
    }
}
