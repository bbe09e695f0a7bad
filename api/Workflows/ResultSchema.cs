using Qplc.Language.Core;
using Qplc.Language.Layouts;
using Qplc.Verifier.Reading.Values;
using Qplc.Verifier.Simulation;

namespace Qplc.Api.Workflows;

/// <summary>What it takes to read the printed values of a result without ambiguity.</summary>
internal sealed class ResultSchema
{
    private readonly Lazy<HashSet<string>> constructors;

    private ResultSchema(Func<IEnumerable<string>> listConstructors) =>
        constructors = new(() => [.. listConstructors()]);

    /// <summary>The type of each result of a file that has no layout. Otherwise it is empty.</summary>
    public Dictionary<string, QasmType> VariableTypes { get; private init; } = [];

    public static ResultSchema Of(CoreProgram program) => new(() => ConstructorsIn(program));

    public static ResultSchema Of(ProgramLayout layout) => new(() => ConstructorsIn(layout));

    public static ResultSchema Of(Executable file)
    {
        if (file.Layout is { } layout)
            return Of(layout);

        var types = file.Results.Reported.ToDictionary(variable => variable.Name, variable => variable.Type);
        return new(() => []) { VariableTypes = types };
    }

    public bool IsConstructor(string name) => constructors.Value.Contains(name);

    private static IEnumerable<string> ConstructorsIn(CoreProgram program)
    {
        HashSet<DataDeclaration> declarations = [];
        Stack<QplType> pending = new(program.Results.Select(result => result.Type));
        while (pending.TryPop(out var type))
        {
            IEnumerable<QplType> parts = type.Parts();
            if (type is DataType data && declarations.Add(data.Declaration))
                parts = parts.Concat(data.Declaration.Constructors.SelectMany(each => each.Fields));
            foreach (var part in parts)
                pending.Push(part);
        }

        return declarations.SelectMany(data => data.Constructors).Select(constructor => constructor.Name);
    }

    /// <summary>The steps of a <c>Real</c> are written like constructors, and so are its inputs.</summary>
    private static IEnumerable<string> ConstructorsIn(ProgramLayout layout)
    {
        var steps = layout.OutputParts.OfType<RealLayout>().SelectMany(real => real.DescendantsAndSelf());
        var values = layout.OutputParts.Except<Layout>(steps, ReferenceEqualityComparer.Instance);
        return values.OfType<ConstructorLayout>().Select(constructor => constructor.Name);
    }
}
