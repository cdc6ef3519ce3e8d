#!/usr/bin/env python3
"""Checks sigmo's FMUs with tools that are not part of the project: the standard's schemas and headers, and FMPy.

Each model is exported for FMI 2 and 3, validated, compiled against the official headers, and run by FMPy as model
exchange (CVode) and as co-simulation. FMPy and lxml must be importable. Without --library the acceptance cases are
checked; with it, the named models against the reference results. The models of Exported.mo are validated too, and with
--dae-schema the manifest of the amplifier's DAE mode.
"""
import argparse
import csv
import json
import re
import shlex
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import numpy
from fmpy import simulate_fmu
from fmpy.validation import validate_fmu
from lxml import etree

ROOT = Path(__file__).resolve().parent.parent


def acceptance_cases():
    """Gives the name, sigmo's arguments, the reference, the tolerance of the run, and the comparison."""
    for case in json.loads((ROOT / 'tests/org.sigmo.tests/src/test/resources/cases.json').read_text()):
        if 'result' in case:
            arguments = [ROOT / 'examples' / case['file'], '--model', case['model']]
            arguments += [f'--set={name}={value}' for name, value in case.get('set', {}).items()]
            yield case['name'], arguments, case['result'], 1e-10, agrees_at_points


def library_cases(options):
    for model in options.models:
        with open(options.references.joinpath(*model.split('.'), model.split('.')[-1] + '.csv')) as file:
            rows = list(csv.reader(file))
        reference = {name: [float(row[i]) for row in rows[1:]] for i, name in enumerate(rows[0]) if name}
        yield model, ['--lib', options.library, '--model', model], reference, 1e-7, lies_in_tube


def agrees_at_points(times, expected, result_times, result):
    rows = numpy.searchsorted(result_times, times + 1e-9) - 1
    return numpy.abs(result[rows] - expected).max() <= 1e-4 * numpy.abs(expected).max()


def lies_in_tube(times, expected, result_times, result):
    """The tube is 0.2% of the time span wide and 0.2% of the signal's size high, each way."""
    width = 0.002 * (times[-1] - times[0])
    height = 0.002 * max(numpy.ptp(expected), numpy.abs(expected).max(), 0.001)
    for time, value in zip(result_times, result):
        near = numpy.append(expected[numpy.searchsorted(times, time - width):numpy.searchsorted(times, time + width, 'right')],
                            numpy.interp([time - width, time + width], times, expected))
        if not near.min() - height <= value <= near.max() + height:
            return False
    return True


def static_faults(fmu, version, standard):
    faults = validate_fmu(str(fmu))
    folder = fmu.with_suffix('')
    zipfile.ZipFile(fmu).extractall(folder)
    documents = [(standard[version] / f'schema/fmi{version}ModelDescription.xsd', 'modelDescription.xml'),
                 (standard[3] / 'schema/fmi3BuildDescription.xsd', 'sources/buildDescription.xml')]
    for path, document in documents:
        schema = etree.XMLSchema(etree.parse(str(path)))
        if not schema.validate(etree.parse(str(folder / document))):
            faults.append(str(schema.error_log.last_error))
    ours = [path for path in (folder / 'sources').glob('*.c') if path.name.startswith(('sigmo_', 'model'))]
    compiler = subprocess.run(['cc', '-std=c99', '-pedantic', '-Wall', '-Wextra', '-fsyntax-only', f'-I{standard[version]}/headers', *ours],
                              capture_output=True, text=True, timeout=600)
    return faults + [line for line in compiler.stderr.splitlines() if 'warning' in line or 'error' in line][:3]


def run_faults(fmu, kind, reference, tolerance, agrees):
    times = numpy.array(reference['time'])
    signals = [name for name in reference if name != 'time']
    try:
        result = simulate_fmu(str(fmu), fmi_type=kind, start_time=times[0], stop_time=times[-1], output_interval=(times[-1] - times[0]) / 2000,
                              relative_tolerance=tolerance, output=signals, timeout=120, validate=False)
    except Exception as failure:  # FMPy raises plain exceptions.
        return [f'{kind}: {failure}']
    if result['time'][-1] < times[-1] - 1e-9:
        return [f'{kind}: ends at {result["time"][-1]}']
    return [f'{kind}: {name} ' + ('differs' if name in result.dtype.names else 'is missing') for name in signals
            if name not in result.dtype.names or not agrees(times, numpy.array(reference[name]), result['time'], result[name].astype(float))]


def exported(options, arguments, fmu):
    """Gives the faults of an export."""
    export = subprocess.run([*options.sigmo, 'export', *arguments, '-o', fmu], capture_output=True, text=True, timeout=600)
    return [export.stderr] if export.returncode else []


def validated_cases(options):
    """Gives the name, the version and sigmo's arguments of the exports that have no reference."""
    file = ROOT / 'tests/org.sigmo.tests/src/test/resources/fmu/Exported.mo'
    for version in (2, 3):
        for model in re.findall(r'^  model (\w+)', file.read_text(), re.M):
            yield model, version, [file, '--model', f'Exported.{model}']
        yield 'Hidden', version, [ROOT / 'examples/Pendulum.mo', '--hide', '--solver=rk4', '--step=1e-3', '--author=A']
    if options.dae_schema:
        yield 'DAE mode', 3, [ROOT / 'examples/Amplifier.mo', '--model=Amplifier', '--form=residual']


def manifest_faults(folder, options):
    """The draft's schema names those of FMI 3 by their addresses, which are led to the standard's folder."""
    manifest = folder / 'extra/org.fmi-standard.fmi-ls-dae/fmi-ls-manifest.xml'
    if not manifest.exists():
        return []
    text = re.sub(rb'https://[^"]*/schema/', (options.fmi3.resolve() / 'schema').as_uri().encode() + b'/', options.dae_schema.read_bytes())
    schema = etree.XMLSchema(etree.fromstring(text))
    return [] if schema.validate(etree.parse(str(manifest))) else [str(schema.error_log.last_error)]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument('--fmi2', type=Path, required=True, help='the folder of the FMI 2.0.5 standard, with schema/ and headers/')
    parser.add_argument('--fmi3', type=Path, required=True, help='the same for FMI 3.0.2')
    parser.add_argument('--library', type=Path, help='the folder of the Modelica Standard Library')
    parser.add_argument('--references', type=Path, help='the folder of its reference results')
    parser.add_argument('--dae-schema', type=Path, help='fmi3LayeredStandardDaeManifest.xsd of fmi-ls-dae')
    parser.add_argument('--sigmo', type=shlex.split, default=[ROOT / 'sigmo'], help='the command to run')
    parser.add_argument('models', nargs='*')
    options = parser.parse_args()
    standard = {2: options.fmi2, 3: options.fmi3}
    failed = False
    for name, arguments, reference, tolerance, agrees in library_cases(options) if options.library else acceptance_cases():
        for version in (2, 3):
            with tempfile.TemporaryDirectory() as folder:
                fmu = Path(folder, 'model.fmu')
                refused = exported(options, [*arguments, f'--fmi={version}'], fmu)
                faults = refused or static_faults(fmu, version, standard)
                for kind in () if refused else ('ModelExchange', 'CoSimulation'):
                    faults += run_faults(fmu, kind, reference, tolerance, agrees)
            print(f'{name}, FMI {version}:', '; '.join(faults[:6]) or 'ok', flush=True)
            failed |= bool(faults)
    for name, version, arguments in () if options.library else validated_cases(options):
        with tempfile.TemporaryDirectory() as folder:
            fmu = Path(folder, 'model.fmu')
            faults = (exported(options, [*arguments, f'--fmi={version}'], fmu) or static_faults(fmu, version, standard)
                      or manifest_faults(fmu.with_suffix(''), options))
        print(f'{name}, FMI {version}:', '; '.join(faults[:6]) or 'valid', flush=True)
        failed |= bool(faults)
    return int(failed)


if __name__ == '__main__':
    sys.exit(main())
