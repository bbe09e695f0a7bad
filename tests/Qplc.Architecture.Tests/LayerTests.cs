using System.Reflection;
using ArchUnitNET.Fluent.Slices;
using ArchUnitNET.Loader;
using ArchUnitNET.xUnit;
using static ArchUnitNET.Fluent.ArchRuleDefinition;

namespace Qplc.Architecture.Tests;

/// <summary>Each folder is a namespace, so rules on namespaces hold the folders in layers.</summary>
public class LayerTests
{
    private static readonly string[] Libraries =
    [
        "Qplc.Language",
        "Qplc.Compiler",
        "Qplc.Runtime",
        "Qplc.Verifier",
    ];

    private static readonly Assembly[] Assemblies =
    [
        .. Libraries.Concat(["Qplc.Api", "qplc"]).Select(Assembly.Load),
    ];

    private static readonly ArchUnitNET.Domain.Architecture Product = new ArchLoader()
        .LoadAssemblies(Assemblies)
        .Build();

    [Fact]
    public void NoFoldersDependOnEachOther() =>
        SliceRuleDefinition.Slices().Matching("Qplc.(**)").Should().BeFreeOfCycles().Check(Product);

    [Theory]
    // A mistake that both sides shared could cancel itself out.
    [InlineData("Qplc.(Runtime|Verifier)", "Qplc.Compiler")]
    [InlineData("Qplc.Compiler", "Qplc.(Runtime|Verifier)")]
    [InlineData("Qplc.Verifier.Reading", "Qplc.Language.Gates")]
    // The paper's two semantics check the interpreter.
    [InlineData("Qplc.Runtime.(Denotation|Tracing)", "Qplc.Runtime.Interpretation")]
    // After specialising, there is only the circuit.
    [InlineData(
        "Qplc.Compiler.(Circuits|Inlining|Optimisation|Allocation|Legalisation|Printing)",
        "Qplc.Compiler.(PartialValues|Specialisation|Recursion)"
    )]
    [InlineData("Qplc.Compiler", "Qplc.Language.(Syntax|Binding)")]
    // The command line is the API's first client.
    [InlineData("Qplc.Cli", "Qplc.(Language|Compiler|Runtime|Verifier|Api.Workflows)")]
    public void OneLayerKnowsNothingOfAnother(string layer, string other)
    {
        var forbidden = Types().That().ResideInNamespaceMatching(WithSubfolders(other));
        Assert.NotEmpty(forbidden.GetObjects(Product));
        Types()
            .That()
            .ResideInNamespaceMatching(WithSubfolders(layer))
            .Should()
            .NotDependOnAny(forbidden)
            .Check(Product);
    }

    [Fact]
    public void OnlyTheApiHasPublicTypes()
    {
        var exported = Assemblies.SelectMany(assembly => assembly.GetExportedTypes());
        Assert.Equal(["Qplc.Api"], exported.Select(type => type.Namespace).Distinct());
    }

    private static string WithSubfolders(string pattern) => $@"^{pattern}(\.|$)";
}
