namespace Qplc.Compiler.Heuristics;

/// <summary>
/// Every number that steers planning and specialisation. They choose between correct ways to
/// compile a program, so changing one changes the output. Each is a judgement of scale, and none is
/// a measured optimum.
/// <para>
/// None may be derived from <c>--max-steps</c> or <c>--max-size</c>. A user's limit may turn the
/// output into a refusal, but never into another output.
/// </para>
/// <para>
/// Effort is measured in fuel, not time, so that the output is the same on every machine. One unit
/// is about one evaluated term. A value's extent is the most constructors of inductive types that
/// it can hold: the length of a list, or the value of a number.
/// </para>
/// </summary>
internal static class Thresholds
{
    // ---- Computing on known values ----

    /// <summary>
    /// How many iterations or nested calls a computation on known values may take beyond the size
    /// of its data, before it is taken not to end. This is ample for a search such as a Collatz
    /// sequence, and an endless loop wastes only milliseconds on it.
    /// </summary>
    public const int SpareStaticSteps = 20_000;

    /// <summary>
    /// The fuel for unrolling one loop whose condition is known. It is a quarter of the default
    /// step limit, so that another strategy can still finish after unrolling has given up.
    /// </summary>
    public const long StaticUnrollingFuel = 5_000_000;

    /// <summary>
    /// A counted loop of more iterations is kept as a loop if at all possible. Unrolled, even a
    /// body of a few gates would be a file of megabytes.
    /// </summary>
    public const int MaxUnrolledTripCount = 20_000;

    /// <summary>
    /// How many iterations of such a loop are run statically all the same, in case it ends early,
    /// as <c>while^n</c> with a generous n does. One runs the body, and the next sees the
    /// condition.
    /// </summary>
    public const int LongLoopTrialIterations = 2;

    /// <summary>
    /// A <c>while</c> loop that counts down a known number up to this is unrolled. It is ten times
    /// <see cref="MaxUnrolledTripCount"/> because such a loop has no count of its own, so that
    /// keeping it as a loop may need the bound.
    /// </summary>
    public const int MaxUnrolledExtent = 200_000;

    // ---- Unrolling and unfolding under measured conditions ----

    /// <summary>
    /// A counted loop of at most this many iterations is unrolled without a search for a fixed
    /// point. Two copies of a body are about as short as one with a counter.
    /// </summary>
    public const int ShortTripCount = 2;

    /// <summary>
    /// The same, on a target where only a measurement can write a bit. A counter costs a qubit and
    /// measurements there, which is worse than dozens of copies of the body.
    /// </summary>
    public const int ShortTripCountWithoutAssignment = 64;

    /// <summary>
    /// On such a target, and for the same reason, a <c>while</c> loop that counts down a measured
    /// number up to this is unrolled.
    /// </summary>
    public const int MaxUnrolledCountdown = 64;

    /// <summary>
    /// How many times measurements may choose to go on beyond the extent of the data, or with no
    /// value shrinking. A few allow for the steps that start and finish a traversal.
    /// </summary>
    public const int SpareBranches = 3;

    /// <summary>
    /// The extent of the data counts towards the allowance of nested branches only up to this. A
    /// measured number can have an extent of billions, and no toolchain reads such nesting.
    /// </summary>
    public const int MaxNestedBranches = 2000;

    /// <summary>
    /// That cap is at least this many times the bound, so that a traversal of a few values that the
    /// bound has sized is still seen to end.
    /// </summary>
    public const long NestedBranchesPerBound = 4;

    /// <summary>
    /// A loop may take this many iterations for each constructor in its data: one to move an item
    /// to a second list, say, and one to move it back.
    /// </summary>
    public const int IterationsPerConstructor = 2;

    /// <summary>
    /// The fuel that speculative unrolling or unfolding may use while no value shrinks. It is a
    /// thousandth of the default step limit, because nested loops pay it at every attempt.
    /// </summary>
    public const int StalledFuel = 20_000;

    /// <summary>
    /// Speculative unrolling always gets this many iterations in which no value shrinks, so that
    /// one costly iteration does not end it.
    /// </summary>
    public const int SpareStalledIterations = 1;

    // ---- Fixed points of loops ----

    /// <summary>
    /// The search for an exact fixed point makes at least this many attempts, whatever they cost.
    /// Growth is told from settling by comparing the last attempt with the middle one.
    /// </summary>
    public const int MinFixedPointAttempts = 4;

    /// <summary>
    /// It makes at most this many. A value that cycles through n states settles after n attempts,
    /// so small state machines and modular counters are compiled with no overflow.
    /// </summary>
    public const int MaxFixedPointAttempts = 64;

    /// <summary>
    /// The same inside another loop's attempt, where the costs of the two multiply.
    /// </summary>
    public const int MaxNestedFixedPointAttempts = 16;

    /// <summary>
    /// The fuel for the attempts beyond the minimum. It is small for the reason that
    /// <see cref="StalledFuel"/> is.
    /// </summary>
    public const int FixedPointFuel = 20_000;

    /// <summary>
    /// After this many attempts, a range whose minimum still falls is taken straight to zero. The
    /// first two are left exact, so that a value which only drops once keeps its minimum.
    /// </summary>
    public const int AttemptsBeforeWidening = 2;

    /// <summary>
    /// A leap in size within this many iterations is taken for a value that arrives whole, such as
    /// a literal. These are the attempts that are always made.
    /// </summary>
    public const int EarlyIterations = MinFixedPointAttempts;

    /// <summary>
    /// The largest counter that is made by extrapolating growth. It leaves room in a <c>long</c>
    /// for adding offsets.
    /// </summary>
    public const long MaxExtrapolatedNumber = 1L << 60;

    /// <summary>
    /// A loop strategy that may give up does so when one value needs more wires and cells than
    /// this. It equals the default limit on a layout, past which the result would be refused.
    /// </summary>
    public const long MaxSpeculativeLayoutSize = 10_000;

    /// <summary>
    /// The join of two trees is measured against the limit on a layout once it has more nodes than
    /// this. Measuring walks the whole tree, and a smaller one is within the default limit.
    /// </summary>
    public const long MaxUncheckedTreeNodes = MaxSpeculativeLayoutSize;

    /// <summary>A loop body's comparisons past this many different numbers are not noted.</summary>
    public const int MaxLandmarks = 32;

    /// <summary>
    /// The landmarks that may keep one loop unrolling. A real limit stays where it is, but the length
    /// of a growing list gives a new one to approach in every iteration.
    /// </summary>
    public const int MaxPursuedLandmarks = 3;

    /// <summary>
    /// The search for a guarded fixed point makes at least this many attempts, which one counter
    /// needs to reach its landmark and settle.
    /// </summary>
    public const int MinGuardedAttempts = 6;

    /// <summary>It makes at most this many, which allows for a few landmarks on the way.</summary>
    public const int MaxGuardedAttempts = 24;

    /// <summary>
    /// A guard gives a list at most this many new slots, as many as unrolling would. A higher one is
    /// more likely a cap that no run reaches, and not worth a qubit for each item.
    /// </summary>
    public const int MaxGuardedLength = MaxUnrolledCountdown;

    /// <summary>The fuel for the attempts beyond the minimum.</summary>
    public const int GuardedFixedPointFuel = 5 * FixedPointFuel;

    /// <summary>
    /// An open loop whose condition was known for more iterations than this, and then measured, is
    /// tried as one run-time loop from its start. Fewer copies of a body are no burden.
    /// </summary>
    public const int MaxPeeledIterations = 2;

    // ---- Measured numbers and reals ----

    /// <summary>A flag remembers this many of the comparisons that it implies: those of a long guard.</summary>
    public const int MaxImplications = 8;

    /// <summary>A comparison narrows operands back through this many operations: those of a long guard.</summary>
    public const int MaxNarrowingDepth = 4;

    /// <summary>A counter is remembered as a sum of up to this many terms: one for each bit of any number.</summary>
    public const int MaxSumTerms = 64;

    /// <summary>A condition with more nodes than this is put in a flag. It fills about a line.</summary>
    public const int MaxConditionNodes = 16;

    /// <summary>So is a floating-point expression put in a float.</summary>
    public const int MaxFloatNodes = 24;

    /// <summary>
    /// Without floats, an open angle is written out in full. Past this many nodes it would nest
    /// more deeply than Qiskit's parser can follow.
    /// </summary>
    public const int MaxOpenAngleNodes = 400;

    /// <summary>A measured angle is split into at most this many conditional rotations.</summary>
    public const int MaxAngleTerms = 1024;

    /// <summary>
    /// The condition of one of those may have about this many nodes. A value that is chosen more
    /// deeply is a table, and is better taken by cases.
    /// </summary>
    public const int MaxTermConditionNodes = 6;

    /// <summary>
    /// A real is taken by cases ahead of another way only within this much work, which is about the
    /// cases times the size of the value. It allows for a few hundred cases.
    /// </summary>
    public const int PreferredCaseWork = 4000;

    /// <summary>The same where there is no other way. More cases would be a file of many megabytes.</summary>
    public const int MaxCaseWork = 500_000;

    /// <summary>
    /// When a real has too many cases even so, loops are compiled again, and a number that would
    /// grow past this is held to the bound. Two such numbers together can still be listed.
    /// </summary>
    public const int MaxListedNumber = 128;

    /// <summary>
    /// On a target with run-time indices, a gate at a measured index is listed for up to this many
    /// values. Past that, one gate at the index is far shorter.
    /// </summary>
    public const int MaxIndexCases = 32;

    /// <summary>
    /// On any other target, a gate at several measured indices is listed for up to this many
    /// combinations of their values. Past that, bringing the items to known places is shorter.
    /// </summary>
    public const int MaxIndexCombinations = 256;

    // ---- The pool ----

    /// <summary>A circuit that renames more wires for each operation tries the pool first.</summary>
    public const int MaxRenamesPerOperation = 4;

    /// <summary>
    /// Each guess at the places in a loop learns of about one more wire or cell. After this many
    /// guesses for each, every wire is taken to be anywhere.
    /// </summary>
    public const int PlaceGuessesPerCell = 2;

    /// <summary>
    /// The same happens once all the guesses have gone over this many operations and places, since
    /// nested loops multiply them.
    /// </summary>
    public const int MaxPlaceSearchWork = 300_000;

    /// <summary>With more conditional gates than this in place of indices, swaps are smaller.</summary>
    public const int MaxIndexCaseSteps = 100_000;

    /// <summary>Routines are inlined for the sake of a pool only up to this many statements.</summary>
    public const int MaxSizeInlinedForPool = 200_000;

    // ---- Routines ----

    /// <summary>
    /// A call on more wires than this is evaluated in place if it has fewer operations than wires.
    /// Passing them all would cost more than the body, as when it indexes a long list.
    /// </summary>
    public const int MaxIdleRoutineWires = 32;

    /// <summary>
    /// A procedure with this many gates and measurements is worth a routine. Below that, its calls
    /// and its declaration are about as long as copies of its body.
    /// </summary>
    public const int MinRoutineWeight = 12;

    /// <summary>
    /// A gate in a loop or a recursion weighs this many. The true count is not known when planning,
    /// and this makes three such gates worth a routine.
    /// </summary>
    public const int RepeatedGateWeight = 4;

    /// <summary>
    /// A call whose argument has more nodes is evaluated in place. A routine is found by the layout
    /// of its argument, and working that out at every level of a large value takes quadratic time.
    /// </summary>
    public const int MaxRoutineArgumentNodes = 4000;

    // ---- Gates and results ----

    /// <summary>
    /// A rotation by a measured number with more values than this is made digit by digit. With
    /// fewer, a gate for each value is short enough, and each run applies only one.
    /// </summary>
    public const int MaxListedAngles = 8;

    /// <summary>
    /// On a target without loops, a number with a range up to this may be reported in unary. It
    /// caps the width of <c>result</c> at a few thousand bits for each number.
    /// </summary>
    public const int MaxUnaryRange = 4096;

    /// <summary>
    /// Unary also needs a range of at most this many for each measurement in the circuit. A number
    /// with a larger range was not counted up one measurement at a time, so unary saves no logic.
    /// </summary>
    public const int UnaryRangePerMeasurement = 2;

    // ---- The heap machine ----

    /// <summary>
    /// The fuel that the specialiser gets to compete with a heap machine that cannot overflow. It is
    /// a tenth of a second's work, and ample for a circuit of <see cref="MaxSmallCircuitSize"/>.
    /// </summary>
    public const long RivalFuel = 200_000;

    /// <summary>The same where the machine can overflow, since the specialised circuit may not.</summary>
    public const long BoundedRivalFuel = 5 * RivalFuel;

    /// <summary>A specialised circuit of more operations loses without being optimised.</summary>
    public const long MaxRivalSize = 10_000;

    /// <summary>One of at most this many is not too long, since a machine has a few hundred too.</summary>
    public const long MaxSmallCircuitSize = 1000;

    /// <summary>
    /// A machine must be this many times shorter, or narrower, to be chosen. Its gates are not
    /// optimised, it does more classical work as it runs, and it is slower to verify.
    /// </summary>
    public const int HeapAdvantage = 3;

    /// <summary>A specialised circuit may use this many more qubits, which it does to avoid waiting.</summary>
    public const int SpareRivalQubits = 8;

    /// <summary>The terms that the precise analysis of sizes may evaluate. It suits about 50 items.</summary>
    public const long FineSizingFuel = 200_000;

    /// <summary>The same for the coarse analysis, which then suits a few thousand.</summary>
    public const long CoarseSizingFuel = 2_000_000;

    /// <summary>The precise analysis takes up to this many sizes of a value, or iterations, one by one.</summary>
    public const int MaxSizeCases = 64;

    /// <summary>A recursion that only rearranges its data may go up to this much deeper than the bound.</summary>
    public const long MaxSpareFrames = 64;

    /// <summary>A call through the stack is about this many terms, so a shorter procedure is always copied.</summary>
    public const int CallWeight = 8;

    /// <summary>A longer one is copied if all its further copies add no more terms than this.</summary>
    public const int MaxCopiedWeight = 40;

    /// <summary>The most terms in the machine's program, and operations in its code.</summary>
    public const int MaxHeapTerms = 50_000;

    /// <summary>Each branch and loop looks at the variables of all those inside it.</summary>
    public const int MaxHeapNesting = 200;

    /// <summary>The most nodes in the shape of one value. Each of its slots is moved by itself.</summary>
    public const int MaxShapeSize = 400;

    /// <summary>Each step of the analysis counts the cells of every type.</summary>
    public const int MaxCellTypes = 64;

    /// <summary>The longest array. Every run begins by linking the free cells.</summary>
    public const long MaxHeapCells = 100_000;

    /// <summary>The largest pool. In the header, the place of each qubit of a result lists all of it.</summary>
    public const long MaxPoolSize = 4096;

    /// <summary>The most bits of <c>result</c>, each of which the header names.</summary>
    public const long MaxHeapResultBits = 200_000;

    // ---- Suggesting a bound, after a layout was refused ----

    /// <summary>
    /// The fuel for trying one lower bound. It is an eighth of the default step limit, so that a
    /// refusal does not take much longer than a compilation.
    /// </summary>
    public const long BoundTrialFuel = 2_500_000;

    /// <summary>
    /// Bounds up to this are tried one by one, and larger ones by halving. A binary tree reaches
    /// the default limit on a layout below this height.
    /// </summary>
    public const int MaxStepwiseBound = 16;

    // ---- What work costs in fuel. These steer too, through the budgets above. ----

    /// <summary>A branch copies the variable table twice, and then joins the copies.</summary>
    public const int BranchFuel = 20;

    /// <summary>
    /// A waiting call holds memory, so endless recursion must run out of fuel early.
    /// </summary>
    public const int CallFuel = 10;

    /// <summary>A wire holds memory until the file is written.</summary>
    public const int WireFuel = 8;

    /// <summary>A gate holds memory until the file is written.</summary>
    public const int GateFuel = 4;

    /// <summary>Copying this many variables takes about as long as evaluating a term.</summary>
    public const int VariablesPerFuel = 16;

    /// <summary>So does going over this many wires or slots.</summary>
    public const int ItemsPerFuel = 8;
}
