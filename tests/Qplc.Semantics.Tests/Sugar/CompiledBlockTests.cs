namespace Qplc.Semantics.Tests.Sugar;

/// <summary>What the sugar elaborates to compiles, even where a measurement decides its numbers.</summary>
public class CompiledBlockTests : Workspace
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(4000, 8)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void AControlledInverseVerifies(int seed)
    {
        var block = new RandomBlock((ulong)seed).Block(depth: 2);
        var path = Save(
            $$"""
            {{RandomBlock.Procedures}}
            proc f :: l : ListQ, first : Nat -> l : ListQ { {{RandomBlock.Start}} a = first; {{block}} }
            new qbit coin, control;
            l = new qbit[3];
            l *= U(1, 2, 3); coin *= H; control *= H;
            n = 0;
            if measure coin then { n = 3 }
            ctrl inv f(&control, &l, n)
            """
        );
        string[] targets = ["openqasm3", "qdk", "qiskit", "ibm"];
        var report = Json("verify", path, "--target", targets[seed % targets.Length]);
        Assert.Equal("equal", (string)report["verdict"]);
    }
}
