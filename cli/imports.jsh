import java.nio.file.*;
import java.util.*;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.dlr.*;
import org.greenmesh.interop.text.*;
import org.greenmesh.linalg.*;
import org.greenmesh.mesharray.*;
import org.greenmesh.meshgrids.*;
