using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using QuikGraph;
using QuikGraph.Algorithms;

namespace Qplc.Language.Typing;

/// <summary>
/// Refuses recursion that changes a type argument, as when <c>f&lt;A&gt;</c> calls
/// <c>f&lt;A * A&gt;</c>. The compiler copies a procedure for each list of type arguments, and such
/// a program would need infinitely many copies.
/// </summary>
internal static class PolymorphicRecursion
{
    public static void Check(IReadOnlyDictionary<string, Procedure> procedures, ErrorReporter reporter)
    {
        if (procedures.Values.All(procedure => procedure.TypeParameters.IsEmpty))
            return;

        var callGraph = BuildCallGraph(procedures.Values);
        Dictionary<string, int> componentOf = [];
        callGraph.StronglyConnectedComponents(componentOf);
        foreach (var edge in callGraph.Edges)
        {
            var call = edge.Tag!;
            var isRecursive = componentOf[edge.Source] == componentOf[edge.Target];
            if (!isRecursive || IsUniform(procedures[edge.Source], call))
                continue;

            var typeArguments = call.TypeArguments.Select(TypePrinter.Print);
            reporter.Report(LanguageErrors.PolymorphicRecursion(call.Span, typeArguments));
        }
    }

    private static AdjacencyGraph<string, TaggedEdge<string, Call>> BuildCallGraph(
        IEnumerable<Procedure> procedures
    )
    {
        AdjacencyGraph<string, TaggedEdge<string, Call>> graph = new();
        foreach (var caller in procedures)
            TermRewriter.Rewrite(caller.Body, type => type, call => AddEdge(caller, call));
        return graph;

        Call AddEdge(Procedure caller, Call call)
        {
            graph.AddVerticesAndEdge(new(caller.Name, call.Procedure, call));
            return call;
        }
    }

    /// <summary>
    /// A procedure must call itself at its own type parameters. It may call another procedure of
    /// its cycle at any types that cannot grow: bare parameters, and types without parameters.
    /// </summary>
    private static bool IsUniform(Procedure caller, Call call)
    {
        if (call.Procedure == caller.Name)
            return call.TypeArguments.SequenceEqual(caller.TypeParameters);
        return call.TypeArguments.All(type => type is ParameterType || !HasParameters(type));
    }

    private static bool HasParameters(QplType type)
    {
        var erased = type.ReplaceLeaves((leaf, _) => leaf is ParameterType ? QplType.Unit : leaf);
        return erased != type;
    }
}
