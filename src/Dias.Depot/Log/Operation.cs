namespace Dias.Depot;

/// <summary>Whether an operation moves material over the border of the controlled area.</summary>
public enum Crossing
{
    None,
    In,
    Out,
}

/// <summary>A kind of entry in the operations log. Names are stored in packages, and must never change.</summary>
public sealed class Operation
{
    private static readonly Dictionary<string, Operation> ByName = [];

    internal static readonly Operation Receive = new("receive", 1, inPackageLog: true, crossing: Crossing.In);
    internal static readonly Operation ReceiveInfo = new("receive-info", 2, inPackageLog: true);
    internal static readonly Operation ReceptionChecksum = new("reception-checksum", 3, inPackageLog: true);
    internal static readonly Operation VisualCheck = new("visual-check", 4, inPackageLog: true);
    internal static readonly Operation VirusCheck = new("virus-check", 5, inPackageLog: true);
    internal static readonly Operation ReceptionLog = new("reception-log", 6, inPackageLog: true);
    internal static readonly Operation Transfer = new("transfer", 7, inPackageLog: true);
    internal static readonly Operation Register = new("register", 8, inPackageLog: true);
    internal static readonly Operation IntegrityCheck = new("integrity-check", 9, inPackageLog: true);
    internal static readonly Operation Assign = new("assign", 10);
    internal static readonly Operation KeepDelivery = new("keep-delivery", 11, inPackageLog: true);
    internal static readonly Operation Checkout = new("checkout", 12, crossing: Crossing.Out);
    internal static readonly Operation Checkin = new("checkin", 13, crossing: Crossing.In);
    internal static readonly Operation DifferenceControl = new("difference-control", 14, inPackageLog: true);
    internal static readonly Operation CheckinLog = new("checkin-log", 15, inPackageLog: true);
    internal static readonly Operation Unpack = new("unpack", 16);
    internal static readonly Operation Test = new("test", 17, inPackageLog: true);
    internal static readonly Operation ChangeContent = new("change-content", 18, inPackageLog: true);
    internal static readonly Operation AddInformation = new("add-information", 19, inPackageLog: true, crossing: Crossing.In);
    internal static readonly Operation ChangeMetadata = new("change-metadata", 20, inPackageLog: true);
    internal static readonly Operation ChangeStructure = new("change-structure", 21, inPackageLog: true);
    internal static readonly Operation Letter = new("letter", 22);
    internal static readonly Operation PreparePacking = new("prepare-packing", 23);
    internal static readonly Operation TestLog = new("test-log", 24, inPackageLog: true);
    internal static readonly Operation PrepareCheckin = new("prepare-checkin", 25, inPackageLog: true);
    internal static readonly Operation Exchange = new("exchange", 26, crossing: Crossing.Out);
    internal static readonly Operation MakeAip = new("make-aip", 27, inPackageLog: true);
    internal static readonly Operation MakeAiu = new("make-aiu", 28, inPackageLog: true);
    internal static readonly Operation MakeAip0 = new("make-aip-0", 29);
    internal static readonly Operation MakeAic = new("make-aic", 30, inPackageLog: true);
    internal static readonly Operation VerifyPacking = new("verify-packing", 31);
    internal static readonly Operation Store = new("store", 32, inPackageLog: true);
    internal static readonly Operation PackageLog = new("package-log", 33, inPackageLog: true);
    internal static readonly Operation Fetch = new("fetch", 34);
    internal static readonly Operation MaintenanceCheckout = new("maintenance-checkout", 35, inPackageLog: true, crossing: Crossing.Out);
    internal static readonly Operation UnpackAip = new("unpack-aip", 36);
    internal static readonly Operation Convert = new("convert", 37, inPackageLog: true);
    internal static readonly Operation ChangeRights = new("change-rights", 38, inPackageLog: true);
    internal static readonly Operation Dispose = new("dispose", 39, inPackageLog: true);
    internal static readonly Operation MaintenanceCheckin = new("maintenance-checkin", 40, inPackageLog: true, crossing: Crossing.In);
    internal static readonly Operation StoreGeneration = new("store-generation", 41, inPackageLog: true);
    internal static readonly Operation MaintenanceLog = new("maintenance-log", 42, inPackageLog: true);
    internal static readonly Operation FixityCheck = new("fixity-check", 43);
    internal static readonly Operation Report = new("report", 44);
    internal static readonly Operation Decrypt = new("decrypt", 45);
    internal static readonly Operation DeletePackage = new("delete-package", 46, inPackageLog: true);
    internal static readonly Operation VerifySignature = new("verify-signature", 47);
    internal static readonly Operation DipFetch = new("dip-fetch", 48, inPackageLog: true, crossing: Crossing.Out);
    internal static readonly Operation DipAdapt = new("dip-adapt", 49, inPackageLog: true);
    internal static readonly Operation DipCheckin = new("dip-checkin", 50, inPackageLog: true, crossing: Crossing.In);
    internal static readonly Operation MakeDip = new("make-dip", 51, inPackageLog: true);
    internal static readonly Operation ExportDip = new("export-dip", 52, inPackageLog: true, crossing: Crossing.Out);
    internal static readonly Operation UpdateAic = new("update-aic", 53, inPackageLog: true);
    internal static readonly Operation StoreAic = new("store-aic", 54, inPackageLog: true);
    internal static readonly Operation DipLog = new("dip-log", 55, inPackageLog: true);
    internal static readonly Operation PlanMigration = new("plan-migration", 56);
    internal static readonly Operation Migrate = new("migrate", 57, inPackageLog: true);
    internal static readonly Operation ValidateMigration = new("validate-migration", 58, inPackageLog: true);

    // The operations below have no row in the table.
    internal static readonly Operation Attest = new("attest", null, inPackageLog: true);
    internal static readonly Operation Quarantine = new("quarantine", null, inPackageLog: true);
    internal static readonly Operation Accept = new("accept", null, inPackageLog: true);
    internal static readonly Operation Reject = new("reject", null, inPackageLog: true);
    internal static readonly Operation Discard = new("discard", null);
    internal static readonly Operation Duplicate = new("duplicate", null);
    internal static readonly Operation Cancel = new("cancel", null, inPackageLog: true);
    internal static readonly Operation Identify = new("identify", null, inPackageLog: true);
    internal static readonly Operation Preserve = new("preserve", null, inPackageLog: true);
    internal static readonly Operation Hold = new("hold", null, inPackageLog: true);
    internal static readonly Operation RequestDeletion = new("request-deletion", null, inPackageLog: true);
    internal static readonly Operation ImportDescription = new("import-description", null, inPackageLog: true, crossing: Crossing.In);
    internal static readonly Operation ExportAic = new("export-aic", null, inPackageLog: true, crossing: Crossing.Out);
    internal static readonly Operation ImportAic = new("import-aic", null, inPackageLog: true, crossing: Crossing.In);
    internal static readonly Operation Download = new("download", null, inPackageLog: true, crossing: Crossing.Out);
    internal static readonly Operation Configure = new("configure", null);
    internal static readonly Operation Checkpoint = new("checkpoint", null);
    internal static readonly Operation Harvest = new("harvest", null);
    internal static readonly Operation Repair = new("repair", null, inPackageLog: true);
    internal static readonly Operation Replicate = new("replicate", null, inPackageLog: true);
    internal static readonly Operation Rebuild = new("rebuild", null);
    internal static readonly Operation SealLog = new("seal-log", null);
    internal static readonly Operation Alert = new("alert", null);
    internal static readonly Operation Job = new("job", null);
    internal static readonly Operation SignIn = new("sign-in", null);
    internal static readonly Operation ManageAccount = new("manage-account", null);
    internal static readonly Operation Read = new("read", null);

    private Operation(string name, int? number, bool inPackageLog = false, Crossing crossing = Crossing.None)
    {
        (Name, Number, InPackageLog, Crossing) = (name, number, inPackageLog, crossing);
        ByName.Add(name, this);
    }

    static Operation()
    {
        // Being explicit, this makes the fields above register themselves before any look-up.
    }

    public static IReadOnlyCollection<Operation> All => ByName.Values;

    public string Name { get; }

    /// <summary>Its row in table 5.3.6 of the DIAS report.</summary>
    public int? Number { get; }

    /// <summary>Whether it is also written into the log of the next AIP or AIU.</summary>
    public bool InPackageLog { get; }

    public Crossing Crossing { get; }

    public static Operation? Named(string name) => ByName.GetValueOrDefault(name);

    public override string ToString() => Name;
}
