using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Building;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Syntax;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>
/// A <c>def</c>. It is lowered once for each choice of the array lengths that <c>#dim</c> leaves
/// open, since a routine has a fixed number of cells.
/// </summary>
/// <param name="physicalQubits">
/// The qubits such as <c>$0</c> that its body may name. Each call passes them as hidden arguments.
/// </param>
internal sealed class Subroutine(FileContext file, SubroutineDefinition definition, Lexeme[] physicalQubits)
{
    private readonly Dictionary<string, Routine> instanceByLengths = [];

    /// <summary>The signature sees only the global constants, so it gets an empty routine.</summary>
    private readonly TypeResolver signatureTypes = new RoutineContext(file, RoutineKind.Subroutine).Types;

    public SubroutineDefinition Definition => definition;

    public Lexeme[] PhysicalQubits => physicalQubits;

    /// <summary>Returns null if it returns no value.</summary>
    public QasmType? ResolveReturnType()
    {
        if (definition.ReturnType is null)
            return null;
        return signatureTypes.Resolve(definition.ReturnType);
    }

    /// <param name="argumentType">Gives the lengths, if the parameter leaves them open.</param>
    public QasmType ResolveParameterType(Declaration parameter, QasmType? argumentType)
    {
        if (parameter.Type.Rank is null)
            return signatureTypes.Resolve(parameter.Type);

        var itemType = signatureTypes.Resolve(parameter.Type with { Rank = null });
        var rank = signatureTypes.ResolveSize(parameter.Type.Rank);
        if (argumentType?.Dimensions.Length != rank)
            throw QasmErrors.WrongArrayRank(parameter.Span, parameter.Name.Text, rank);
        return itemType with { Dimensions = argumentType.Dimensions };
    }

    /// <summary>Lowers the body now if it can, so its errors show even if nothing calls it.</summary>
    public void CheckBody()
    {
        var parameters = definition.Parameters;
        if (parameters.Any(parameter => parameter.Type.Rank is not null))
            return;
        Instantiate(Array.ConvertAll(parameters, parameter => ResolveParameterType(parameter, null)));
    }

    /// <summary>The routine for some parameter types. It is lowered on first use.</summary>
    public Routine Instantiate(QasmType[] parameterTypes)
    {
        var lengths = parameterTypes.Select(type => string.Join(',', type.Dimensions));
        var key = string.Join(';', lengths);
        if (instanceByLengths.TryGetValue(key, out var existing))
            return existing;

        // It is recorded while still empty, so that a recursive call finds it.
        var body = new RoutineContext(file, RoutineKind.Subroutine);
        instanceByLengths[key] = body.Builder.Routine;
        body.Bodies.LowerSubroutine(this, parameterTypes);
        return body.Builder.Routine;
    }
}
