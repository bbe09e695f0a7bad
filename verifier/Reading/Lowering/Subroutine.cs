using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Syntax;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>
/// A <c>def</c>. It is lowered once for each choice of the array lengths that <c>#dim</c> leaves open.
/// The physical qubits, which it may name freely, are passed to it after its own parameters.
/// </summary>
internal sealed class Subroutine(FileLowerer file, SubroutineDefinition definition, Lexeme[] physicalQubits)
{
    private readonly Dictionary<string, Routine> instances = [];
    private readonly RoutineLowerer types = new(file, new(file.Globals), RoutineKind.Subroutine);

    public SubroutineDefinition Definition => definition;

    public Lexeme[] PhysicalQubits => physicalQubits;

    public QasmType? Result => definition.Result is null ? null : types.TypeOf(definition.Result);

    /// <summary>The type of a parameter, given that of its argument.</summary>
    public QasmType TypeOf(DeclareStatement parameter, QasmType? argument)
    {
        var type = types.TypeOf(parameter.Type with { Rank = null });
        if (parameter.Type.Rank is null)
            return type;
        var rank = types.Size(parameter.Type.Rank);
        return argument?.Dimensions.Length == rank
            ? type with
            {
                Dimensions = argument.Dimensions,
            }
            : throw QasmErrors.Unreadable(
                parameter.Span,
                $"'{parameter.Name.Text}' needs an array of {QasmErrors.Count(rank, "dimension")}"
            );
    }

    /// <summary>Lowers the body now if it can, so that its errors show even if nothing calls it.</summary>
    public void Check()
    {
        if (definition.Parameters.All(parameter => parameter.Type.Rank is null))
            Instance([.. definition.Parameters.Select(parameter => TypeOf(parameter, null))]);
    }

    public Routine Instance(QasmType[] parameters)
    {
        var key = string.Join(';', parameters.Select(type => string.Join(',', type.Dimensions)));
        if (instances.TryGetValue(key, out var known))
            return known;
        RoutineLowerer lowerer = new(file, new(file.Globals), RoutineKind.Subroutine);
        instances[key] = lowerer.Routine;
        lowerer.LowerSubroutine(this, parameters);
        return lowerer.Routine;
    }
}
