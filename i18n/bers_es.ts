<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="es" sourcelanguage="en">
  <extra-origin>Model-translated from the English. No native speaker has reviewed it.</extra-origin>
  <context>
    <name>bers</name>
    <message>
      <source>* Baseline, over the limits</source>
      <translation>* Referencia, fuera de límites</translation>
    </message>
    <message>
      <source>A Basic authentication configuration whose password is your key</source>
      <translation>Una configuración de autenticación básica cuya contraseña es su clave</translation>
    </message>
    <message>
      <source>A factor on this part of the power</source>
      <translation>Un factor sobre esta parte de la potencia</translation>
    </message>
    <message>
      <source>A fresh search</source>
      <translation>Una búsqueda nueva</translation>
    </message>
    <message>
      <source>A grid of elevations, such as GEBCO or ETOPO. Where it has values, it replaces the built-in shoals.</source>
      <translation>Una malla de elevaciones, como GEBCO o ETOPO. Donde tiene valores, sustituye a los bajos integrados.</translation>
    </message>
    <message>
      <source>A layer given for “{name}” cannot be opened.</source>
      <translation>No se puede abrir una capa indicada en «{name}».</translation>
    </message>
    <message>
      <source>A layer is being edited. Finish with it, then gather again.</source>
      <translation>Hay una capa en edición. Termine con ella y vuelva a reunir los archivos.</translation>
    </message>
    <message>
      <source>A layer or a file</source>
      <translation>Una capa o un archivo</translation>
    </message>
    <message>
      <source>A line, or a CSV, GPX or RTZ file of waypoints</source>
      <translation>Una línea, o un archivo CSV, GPX o RTZ de puntos de ruta</translation>
    </message>
    <message>
      <source>A new one</source>
      <translation>Una nueva</translation>
    </message>
    <message>
      <source>A newer forecast, or the members of an ensemble</source>
      <translation>Un pronóstico más reciente, o los miembros de un conjunto</translation>
    </message>
    <message>
      <source>A port, a UN/LOCODE, or latitude then longitude. QGIS's own form, x,y [CRS], is read too.</source>
      <translation>Un puerto, un UN/LOCODE, o latitud y luego longitud. También se lee la forma de QGIS, x,y [SRC].</translation>
    </message>
    <message>
      <source>A port, a UN/LOCODE, or latitude then longitude: -29.9, 31.2 or 29°54'S 31°12'E</source>
      <translation>Un puerto, un UN/LOCODE, o latitud y luego longitud: -29.9, 31.2 o 29°54'S 31°12'E</translation>
    </message>
    <message>
      <source>A public grid of depths (no account needed)</source>
      <translation>Una malla pública de profundidades (sin cuenta)</translation>
    </message>
    <message>
      <source>A result folder…</source>
      <translation>Una carpeta de resultados…</translation>
    </message>
    <message>
      <source>A route to refine</source>
      <translation>Una derrota que refinar</translation>
    </message>
    <message>
      <source>A study starts from the Plan tab's voyage. Give its ends there first.</source>
      <translation>Un estudio parte del viaje de la pestaña Plan. Indique antes allí su origen y su destino.</translation>
    </message>
    <message>
      <source>A track to price…</source>
      <translation>Una derrota para evaluar…</translation>
    </message>
    <message>
      <source>A usual value</source>
      <translation>Un valor habitual</translation>
    </message>
    <message>
      <source>A vessel file, or one of: {names}.</source>
      <translation>Un archivo de buque, o uno de estos: {names}.</translation>
    </message>
    <message>
      <source>A voyage file…</source>
      <translation>Un archivo de viaje…</translation>
    </message>
    <message>
      <source>A voyage in each row, under the columns name, origin, destination, depart and any other setting</source>
      <translation>Un viaje por fila, bajo las columnas name, origin, destination, depart y cualquier otro ajuste</translation>
    </message>
    <message>
      <source>A voyage on synthetic weather, ready to run</source>
      <translation>Un viaje con meteorología sintética, listo para calcular</translation>
    </message>
    <message>
      <source>A voyage takes from 2 to {most} points. Select the ones to use in “{name}”.</source>
      <translation>Un viaje admite de 2 a {most} puntos. Seleccione en «{name}» los que quiera usar.</translation>
    </message>
    <message>
      <source>about {hours} h</source>
      <translation>unas {hours} h</translation>
    </message>
    <message>
      <source>Add a Basic configuration with your key as its password. Without one, ~/.cdsapirc is used.</source>
      <translation>Añada una configuración básica con su clave como contraseña. Sin ella se usa ~/.cdsapirc.</translation>
    </message>
    <message>
      <source>Add a folder</source>
      <translation>Añadir una carpeta</translation>
    </message>
    <message>
      <source>Add a folder…</source>
      <translation>Añadir una carpeta…</translation>
    </message>
    <message>
      <source>Add a result folder to the project, or price a track</source>
      <translation>Añadir una carpeta de resultados al proyecto, o evaluar una derrota</translation>
    </message>
    <message>
      <source>Add a study's folder to the project</source>
      <translation>Añadir al proyecto la carpeta de un estudio</translation>
    </message>
    <message>
      <source>Add a vessel</source>
      <translation>Añadir un buque</translation>
    </message>
    <message>
      <source>Add a via point</source>
      <translation>Añadir un punto intermedio</translation>
    </message>
    <message>
      <source>Add files</source>
      <translation>Añadir archivos</translation>
    </message>
    <message>
      <source>Add files or a folder</source>
      <translation>Añadir archivos o una carpeta</translation>
    </message>
    <message>
      <source>Add files…</source>
      <translation>Añadir archivos…</translation>
    </message>
    <message>
      <source>Add the result to the project</source>
      <translation>Añadir el resultado al proyecto</translation>
    </message>
    <message>
      <source>Add to map</source>
      <translation>Añadir al mapa</translation>
    </message>
    <message>
      <source>Against the original: {difference}</source>
      <translation>Frente al original: {difference}</translation>
    </message>
    <message>
      <source>Aim</source>
      <translation>Objetivo</translation>
    </message>
    <message>
      <source>AIS fixes, noon reports or a timed route, priced at their times on the Plan tab's ship and weather.</source>
      <translation>Posiciones AIS, partes de mediodía o una ruta con horas, evaluados a sus propias horas con el buque y la meteorología del plan.</translation>
    </message>
    <message>
      <source>All</source>
      <translation>Todos</translation>
    </message>
    <message>
      <source>All files</source>
      <translation>Todos los archivos</translation>
    </message>
    <message>
      <source>Also get the weather for leaving up to this much later, as a study of departures needs</source>
      <translation>Obtener también la meteorología para salir hasta estas horas más tarde, como requiere un estudio de salidas</translation>
    </message>
    <message>
      <source>Also write</source>
      <translation>Escribir también</translation>
    </message>
    <message>
      <source>Alternative, {extra}%</source>
      <translation>Alternativa, {extra} %</translation>
    </message>
    <message>
      <source>Alternatives</source>
      <translation>Alternativas</translation>
    </message>
    <message>
      <source>An MMSI, IMO number or name, if the file holds several.</source>
      <translation>Un MMSI, un número OMI o un nombre, si el archivo contiene varios.</translation>
    </message>
    <message>
      <source>Animate</source>
      <translation>Animar</translation>
    </message>
    <message>
      <source>Another QGIS is setting up the engine. Wait for it to finish.</source>
      <translation>Otro QGIS está instalando el motor. Espere a que termine.</translation>
    </message>
    <message>
      <source>Answer for “{name}”:</source>
      <translation>Respuesta para «{name}»:</translation>
    </message>
    <message>
      <source>Arrival (UTC)</source>
      <translation>Llegada (UTC)</translation>
    </message>
    <message>
      <source>Arrive</source>
      <translation>Llegada</translation>
    </message>
    <message>
      <source>Arriving later gains nothing.</source>
      <translation>No se gana nada llegando más tarde.</translation>
    </message>
    <message>
      <source>Arriving {hours} h later</source>
      <translation>Llegar {hours} h más tarde</translation>
    </message>
    <message>
      <source>As built in</source>
      <translation>Los integrados</translation>
    </message>
    <message>
      <source>As in the paper</source>
      <translation>Como en el artículo</translation>
    </message>
    <message>
      <source>As other fuel</source>
      <translation>Como el otro</translation>
    </message>
    <message>
      <source>As planned</source>
      <translation>Según el plan</translation>
    </message>
    <message>
      <source>As the file shows</source>
      <translation>Según el archivo</translation>
    </message>
    <message>
      <source>As the reports give it</source>
      <translation>La de los partes</translation>
    </message>
    <message>
      <source>Ashore</source>
      <translation>En tierra</translation>
    </message>
    <message>
      <source>Ashore (km)</source>
      <translation>En tierra (km)</translation>
    </message>
    <message>
      <source>At the propeller</source>
      <translation>En la hélice</translation>
    </message>
    <message>
      <source>Automatic</source>
      <translation>Automático</translation>
    </message>
    <message>
      <source>Automatic is a few dozen, or as many more as staying at sea needs.</source>
      <translation>Automático son unas decenas, o las que hagan falta para no tocar tierra.</translation>
    </message>
    <message>
      <source>Autumn</source>
      <translation>Otoño</translation>
    </message>
    <message>
      <source>Baseline</source>
      <translation>Referencia</translation>
    </message>
    <message>
      <source>Baseline energy (MWh)</source>
      <translation>Energía de referencia (MWh)</translation>
    </message>
    <message>
      <source>Baseline of {run}</source>
      <translation>Referencia de {run}</translation>
    </message>
    <message>
      <source>Beam (m)</source>
      <translation>Manga (m)</translation>
    </message>
    <message>
      <source>BERS Weather Routing</source>
      <translation>BERS Derrota meteorológica</translation>
    </message>
    <message>
      <source>BERS Weather Routing settings</source>
      <translation>Configuración de BERS Derrota meteorológica</translation>
    </message>
    <message>
      <source>Beside the project, or else in the profile</source>
      <translation>Junto al proyecto o, si no, en el perfil</translation>
    </message>
    <message>
      <source>Best: {time}, with {total}.</source>
      <translation>Mejor: {time}, con {total}.</translation>
    </message>
    <message>
      <source>Block coefficient</source>
      <translation>Coeficiente de bloque</translation>
    </message>
    <message>
      <source>Boat speed by true wind speed and angle</source>
      <translation>Velocidad del barco según la velocidad y el ángulo del viento real</translation>
    </message>
    <message>
      <source>Bow length (m)</source>
      <translation>Longitud de la proa (m)</translation>
    </message>
    <message>
      <source>Built-in</source>
      <translation>Integrada</translation>
    </message>
    <message>
      <source>Bulk carrier</source>
      <translation>Granelero</translation>
    </message>
    <message>
      <source>Burnt in emission control areas</source>
      <translation>Se quema en las zonas de control de emisiones</translation>
    </message>
    <message>
      <source>Bézier curves joined end to end</source>
      <translation>Curvas de Bézier unidas una tras otra</translation>
    </message>
    <message>
      <source>Calm water</source>
      <translation>Aguas tranquilas</translation>
    </message>
    <message>
      <source>Canal or passage</source>
      <translation>Canal o paso</translation>
    </message>
    <message>
      <source>Cancel</source>
      <translation>Cancelar</translation>
    </message>
    <message>
      <source>Cannot copy the layer “{name}” to {folder}: {reason}. Free some space there.</source>
      <translation>No se puede copiar la capa «{name}» en {folder}: {reason}. Libere espacio allí.</translation>
    </message>
    <message>
      <source>Cannot make a folder in {parent}: {reason}. Choose another results folder in the settings.</source>
      <translation>No se puede crear una carpeta en {parent}: {reason}. Elija otra carpeta de resultados en la configuración.</translation>
    </message>
    <message>
      <source>Cannot set up the engine in {folder}: {reason}. Close any other QGIS and try again.</source>
      <translation>No se puede instalar el motor en {folder}: {reason}. Cierre cualquier otro QGIS y vuelva a intentarlo.</translation>
    </message>
    <message>
      <source>Cannot use {path}: {reason}. Check its folder's permissions and free space.</source>
      <translation>No se puede usar {path}: {reason}. Compruebe los permisos y el espacio libre de su carpeta.</translation>
    </message>
    <message>
      <source>Carbon intensity</source>
      <translation>Intensidad de carbono</translation>
    </message>
    <message>
      <source>Carrying on</source>
      <translation>Seguir igual</translation>
    </message>
    <message>
      <source>Caution</source>
      <translation>Precaución</translation>
    </message>
    <message>
      <source>Caution: {message}</source>
      <translation>Precaución: {message}</translation>
    </message>
    <message>
      <source>Cautions found</source>
      <translation>Precauciones halladas</translation>
    </message>
    <message>
      <source>Cautions in the route check: {count}.</source>
      <translation>Precauciones en la verificación: {count}.</translation>
    </message>
    <message>
      <source>Chance of passing a limit: {pct}%.</source>
      <translation>Probabilidad de superar un límite: {pct} %.</translation>
    </message>
    <message>
      <source>Change %</source>
      <translation>Cambio %</translation>
    </message>
    <message>
      <source>Change a copy of the route with the vertex tool</source>
      <translation>Modificar una copia de la derrota con la herramienta de vértices</translation>
    </message>
    <message>
      <source>Change from the first (%)</source>
      <translation>Cambio respecto al primero (%)</translation>
    </message>
    <message>
      <source>Change the draught limit of a strait or a canal</source>
      <translation>Cambiar el calado máximo de un estrecho o un canal</translation>
    </message>
    <message>
      <source>Charts used</source>
      <translation>Cartas utilizadas</translation>
    </message>
    <message>
      <source>Cheapest: {time}, at {total}.</source>
      <translation>La más barata: {time}, por {total}.</translation>
    </message>
    <message>
      <source>Check again</source>
      <translation>Comprobar de nuevo</translation>
    </message>
    <message>
      <source>Checking…</source>
      <translation>Comprobando…</translation>
    </message>
    <message>
      <source>Choose a folder to save the download in.</source>
      <translation>Elija una carpeta donde guardar la descarga.</translation>
    </message>
    <message>
      <source>Choose a run under Results first.</source>
      <translation>Elija antes un cálculo en Resultados.</translation>
    </message>
    <message>
      <source>Choose one table: a layer of the project, or a file.</source>
      <translation>Elija una sola tabla: una capa del proyecto o un archivo.</translation>
    </message>
    <message>
      <source>Choose only one route to start from.</source>
      <translation>Elija una sola derrota de partida.</translation>
    </message>
    <message>
      <source>Choose the day</source>
      <translation>Elegir el día</translation>
    </message>
    <message>
      <source>Clear</source>
      <translation>Vaciar</translation>
    </message>
    <message>
      <source>Clear the voyage</source>
      <translation>Borrar el viaje</translation>
    </message>
    <message>
      <source>Clearance (NM)</source>
      <translation>Resguardo (NM)</translation>
    </message>
    <message>
      <source>Click a line layer in the Layers panel first, or press Edit for a copy of the route.</source>
      <translation>Haga clic antes en una capa de líneas del panel Capas, o pulse Editar para obtener una copia de la derrota.</translation>
    </message>
    <message>
      <source>Click and drag the stops on the map</source>
      <translation>Marcar y arrastrar los puntos en el mapa</translation>
    </message>
    <message>
      <source>Click it on the map</source>
      <translation>Marcarlo en el mapa</translation>
    </message>
    <message>
      <source>Click to see it on the map</source>
      <translation>Haga clic para verlo en el mapa</translation>
    </message>
    <message>
      <source>Climate Data Store key</source>
      <translation>Clave del Climate Data Store</translation>
    </message>
    <message>
      <source>Close a strait or a canal</source>
      <translation>Cerrar un estrecho o un canal</translation>
    </message>
    <message>
      <source>Closed</source>
      <translation>Cerrados</translation>
    </message>
    <message>
      <source>Closed straits and canals (suez; hormuz)</source>
      <translation>Estrechos y canales cerrados (suez; hormuz)</translation>
    </message>
    <message>
      <source>CMA-ES alone</source>
      <translation>Solo CMA-ES</translation>
    </message>
    <message>
      <source>CMA-ES tolerance</source>
      <translation>Tolerancia de CMA-ES</translation>
    </message>
    <message>
      <source>Coastline</source>
      <translation>Costa</translation>
    </message>
    <message>
      <source>Columns: name, origin, destination, depart, hours… What a row leaves out comes from the Plan tab.</source>
      <translation>Columnas: name, origin, destination, depart, hours… Lo que falte en una fila se toma de la pestaña Plan.</translation>
    </message>
    <message>
      <source>Compare</source>
      <translation>Comparar</translation>
    </message>
    <message>
      <source>Consumption (g/kWh)</source>
      <translation>Consumo (g/kWh)</translation>
    </message>
    <message>
      <source>Container ship</source>
      <translation>Portacontenedores</translation>
    </message>
    <message>
      <source>Control points</source>
      <translation>Puntos de control</translation>
    </message>
    <message>
      <source>Copy of {run}</source>
      <translation>Copia de {run}</translation>
    </message>
    <message>
      <source>Copy the table</source>
      <translation>Copiar la tabla</translation>
    </message>
    <message>
      <source>Cost</source>
      <translation>Coste</translation>
    </message>
    <message>
      <source>Cost factor</source>
      <translation>Factor de coste</translation>
    </message>
    <message>
      <source>Could not write {path}. Check the folder's permissions and free space.</source>
      <translation>No se pudo escribir {path}. Compruebe los permisos de la carpeta y el espacio libre.</translation>
    </message>
    <message>
      <source>Could not write {path}: {reason}. Close it if it is open, and check that there is space.</source>
      <translation>No se pudo escribir {path}: {reason}. Ciérrelo si está abierto y compruebe que hay espacio.</translation>
    </message>
    <message>
      <source>Course (°)</source>
      <translation>Rumbo (°)</translation>
    </message>
    <message>
      <source>CO₂ (t)</source>
      <translation>CO₂ (t)</translation>
    </message>
    <message>
      <source>CO₂ (t/t)</source>
      <translation>CO₂ (t/t)</translation>
    </message>
    <message>
      <source>CO₂, a tonne</source>
      <translation>CO₂, por t</translation>
    </message>
    <message>
      <source>CSV or NetCDF: power by speed, wind and waves</source>
      <translation>CSV o NetCDF: potencia según velocidad, viento y oleaje</translation>
    </message>
    <message>
      <source>Currency</source>
      <translation>Moneda</translation>
    </message>
    <message>
      <source>Current (m/s)</source>
      <translation>Corriente (m/s)</translation>
    </message>
    <message>
      <source>currents</source>
      <translation>corrientes</translation>
    </message>
    <message>
      <source>Cyclone files</source>
      <translation>Archivos de ciclones</translation>
    </message>
    <message>
      <source>Cyclone layers</source>
      <translation>Capas de ciclones</translation>
    </message>
    <message>
      <source>Cyclones</source>
      <translation>Ciclones</translation>
    </message>
    <message>
      <source>Damping</source>
      <translation>Amortiguamiento</translation>
    </message>
    <message>
      <source>Danger</source>
      <translation>Peligro</translation>
    </message>
    <message>
      <source>Danger: {message}</source>
      <translation>Peligro: {message}</translation>
    </message>
    <message>
      <source>Dangerous seas</source>
      <translation>Mar peligrosa</translation>
    </message>
    <message>
      <source>Dangers found</source>
      <translation>Peligros hallados</translation>
    </message>
    <message>
      <source>Dangers found: {count}. Do not sail this route as it is.</source>
      <translation>Peligros hallados: {count}. No siga esta derrota tal como está.</translation>
    </message>
    <message>
      <source>Dask scheduler</source>
      <translation>Planificador Dask</translation>
    </message>
    <message>
      <source>Date order</source>
      <translation>Orden de la fecha</translation>
    </message>
    <message>
      <source>Deadweight (t)</source>
      <translation>Peso muerto (t)</translation>
    </message>
    <message>
      <source>Default</source>
      <translation>Predeterminado</translation>
    </message>
    <message>
      <source>Depart</source>
      <translation>Salida</translation>
    </message>
    <message>
      <source>Departure (UTC)</source>
      <translation>Salida (UTC)</translation>
    </message>
    <message>
      <source>Depth</source>
      <translation>Profundidad</translation>
    </message>
    <message>
      <source>Description</source>
      <translation>Descripción</translation>
    </message>
    <message>
      <source>Design speed (kn)</source>
      <translation>Velocidad de proyecto (kn)</translation>
    </message>
    <message>
      <source>Destination</source>
      <translation>Destino</translation>
    </message>
    <message>
      <source>Details</source>
      <translation>Detalles</translation>
    </message>
    <message>
      <source>Direction of traffic</source>
      <translation>Dirección del tráfico</translation>
    </message>
    <message>
      <source>Direction of traffic (°)</source>
      <translation>Dirección del tráfico (°)</translation>
    </message>
    <message>
      <source>Discard the study that the folder holds</source>
      <translation>Descartar el estudio que contiene la carpeta</translation>
    </message>
    <message>
      <source>Distance (NM)</source>
      <translation>Distancia (NM)</translation>
    </message>
    <message>
      <source>Download</source>
      <translation>Descargar</translation>
    </message>
    <message>
      <source>Download a fine depth grid for this voyage</source>
      <translation>Descargar una malla fina de profundidades para este viaje</translation>
    </message>
    <message>
      <source>Download a forecast or ERA5 for this voyage</source>
      <translation>Descargar un pronóstico o ERA5 para este viaje</translation>
    </message>
    <message>
      <source>Download depths</source>
      <translation>Descargar profundidades</translation>
    </message>
    <message>
      <source>Download weather</source>
      <translation>Descargar meteorología</translation>
    </message>
    <message>
      <source>Download weather or depths</source>
      <translation>Descargar meteorología o profundidades</translation>
    </message>
    <message>
      <source>Downloading depths</source>
      <translation>Descargando las profundidades</translation>
    </message>
    <message>
      <source>Downloading weather</source>
      <translation>Descargando la meteorología</translation>
    </message>
    <message>
      <source>Downloads the wind and waves that a voyage needs: the latest ECMWF forecast, which needs no account, or the ERA5 reanalysis from the Climate Data Store. The log gives the size first.
The source depth is a fine public grid of depths along the voyage, which needs no account either.
For ERA5, choose a Basic authentication configuration whose password is your key. Without one, ~/.cdsapirc is used. A cancelled download carries on when it is run again.</source>
      <translation>Descarga el viento y el oleaje que necesita un viaje: el último pronóstico del ECMWF, que no requiere cuenta, o el reanálisis ERA5 del Climate Data Store. El registro indica antes el tamaño.
La fuente depth es una malla pública y fina de profundidades a lo largo del viaje, que tampoco requiere cuenta.
Para ERA5, elija una configuración de autenticación básica cuya contraseña sea su clave. Sin ella se usa ~/.cdsapirc. Una descarga cancelada continúa al ejecutarla de nuevo.</translation>
    </message>
    <message>
      <source>Draught (m)</source>
      <translation>Calado (m)</translation>
    </message>
    <message>
      <source>Draught and limits</source>
      <translation>Calado y límites</translation>
    </message>
    <message>
      <source>Draught limits</source>
      <translation>Calados máx.</translation>
    </message>
    <message>
      <source>Draw a zone to keep out of: click each corner, then right-click</source>
      <translation>Dibujar una zona que evitar: clic en cada esquina y luego clic derecho</translation>
    </message>
    <message>
      <source>Drawing a route</source>
      <translation>Dibujando una derrota</translation>
    </message>
    <message>
      <source>Drawing a study</source>
      <translation>Dibujando un estudio</translation>
    </message>
    <message>
      <source>Drawing the coastline</source>
      <translation>Dibujando la costa</translation>
    </message>
    <message>
      <source>Drawn zones</source>
      <translation>Zonas dibujadas</translation>
    </message>
    <message>
      <source>Duration (h)</source>
      <translation>Duración (h)</translation>
    </message>
    <message>
      <source>Edit</source>
      <translation>Editar</translation>
    </message>
    <message>
      <source>Efficiency</source>
      <translation>Rendimiento</translation>
    </message>
    <message>
      <source>Emission control area</source>
      <translation>Zona de control de emisiones</translation>
    </message>
    <message>
      <source>End (UTC)</source>
      <translation>Fin (UTC)</translation>
    </message>
    <message>
      <source>Energy (MWh)</source>
      <translation>Energía (MWh)</translation>
    </message>
    <message>
      <source>Energy added by thinning (%)</source>
      <translation>Energía añadida al simplificar (%)</translation>
    </message>
    <message>
      <source>Engine</source>
      <translation>Motor</translation>
    </message>
    <message>
      <source>engine_en.json</source>
      <translation>engine_es.json</translation>
    </message>
    <message>
      <source>Ensemble</source>
      <translation>Conjunto</translation>
    </message>
    <message>
      <source>ERA5 reanalysis of the past (Climate Data Store)</source>
      <translation>Reanálisis ERA5 del pasado (Climate Data Store)</translation>
    </message>
    <message>
      <source>Estimated</source>
      <translation>Valor estimado</translation>
    </message>
    <message>
      <source>Every</source>
      <translation>Cada</translation>
    </message>
    <message>
      <source>Every (h; 24 for departures, 6 for arrivals)</source>
      <translation>Cada (h; 24 para salidas, 6 para llegadas)</translation>
    </message>
    <message>
      <source>Every one passes a limit.</source>
      <translation>Todas superan un límite.</translation>
    </message>
    <message>
      <source>Every waypoint is listed, since the route could not be thinned.</source>
      <translation>Se listan todos los puntos de ruta, porque no se pudo simplificar la derrota.</translation>
    </message>
    <message>
      <source>Export</source>
      <translation>Exportar</translation>
    </message>
    <message>
      <source>Export a route</source>
      <translation>Exportar una derrota</translation>
    </message>
    <message>
      <source>Export anyway</source>
      <translation>Exportar de todos modos</translation>
    </message>
    <message>
      <source>Export in any format, or thinned for a bridge system</source>
      <translation>Exportar en cualquier formato, o simplificada para un sistema de puente</translation>
    </message>
    <message>
      <source>Export {run}</source>
      <translation>Exportar {run}</translation>
    </message>
    <message>
      <source>Exporting a route</source>
      <translation>Exportando una derrota</translation>
    </message>
    <message>
      <source>Exporting…</source>
      <translation>Exportando…</translation>
    </message>
    <message>
      <source>Export…</source>
      <translation>Exportar…</translation>
    </message>
    <message>
      <source>Factors fitted to reports</source>
      <translation>Factores ajustados a los partes</translation>
    </message>
    <message>
      <source>Failed: {count} of {all}.</source>
      <translation>Fallos: {count} de {all}.</translation>
    </message>
    <message>
      <source>Failed: {count}.</source>
      <translation>Fallidos: {count}.</translation>
    </message>
    <message>
      <source>Fast</source>
      <translation>Rápido</translation>
    </message>
    <message>
      <source>Fetching uv</source>
      <translation>Descargando uv</translation>
    </message>
    <message>
      <source>Figures and sources</source>
      <translation>Cifras y fuentes</translation>
    </message>
    <message>
      <source>Files written</source>
      <translation>Archivos escritos</translation>
    </message>
    <message>
      <source>Find a route</source>
      <translation>Calcular una derrota</translation>
    </message>
    <message>
      <source>Find one, or fetch one with uv</source>
      <translation>Buscar uno, o descargarlo con uv</translation>
    </message>
    <message>
      <source>Find the best route</source>
      <translation>Buscar la mejor derrota</translation>
    </message>
    <message>
      <source>Finding</source>
      <translation>Hallazgo</translation>
    </message>
    <message>
      <source>Finds the route that takes least energy for a given duration or arrival, or least time at a given speed or power. Give one of the four, or none for a sailing boat.
Without weather the sea is calm, and without a coastline the built-in one is used. A voyage file, as saved from the panel, may stand in for any of the parameters, and holds the solver's finer settings.
The folder receives route.gpkg, track.csv, summary.json, voyage.toml and map.png. Routes are for planning, not for navigation.</source>
      <translation>Busca la derrota de menor energía para una duración o una llegada dadas, o la de menor tiempo a una velocidad o una potencia dadas. Indique una de las cuatro, o ninguna para un velero.
Sin meteorología la mar está en calma, y sin línea de costa se usa la integrada. Un archivo de viaje, como el que guarda el panel, puede sustituir a cualquier parámetro y contiene los ajustes finos del optimizador.
La carpeta recibe route.gpkg, track.csv, summary.json, voyage.toml y map.png. Las derrotas sirven para planificar, no para navegar.</translation>
    </message>
    <message>
      <source>First step σ₀</source>
      <translation>Paso inicial σ₀</translation>
    </message>
    <message>
      <source>Fit</source>
      <translation>Ajustar</translation>
    </message>
    <message>
      <source>Fit the vessel to its reports</source>
      <translation>Ajustar el buque a sus partes</translation>
    </message>
    <message>
      <source>Fit to it: from {time}</source>
      <translation>Ajustar: desde {time}</translation>
    </message>
    <message>
      <source>Fit to it: {hours} h from {time}</source>
      <translation>Ajustar: {hours} h desde {time}</translation>
    </message>
    <message>
      <source>Fit to reports…</source>
      <translation>Ajustar a los partes…</translation>
    </message>
    <message>
      <source>Fitted to</source>
      <translation>Ajustados a</translation>
    </message>
    <message>
      <source>Fitting a vessel</source>
      <translation>Ajustando un buque</translation>
    </message>
    <message>
      <source>FMS tolerance</source>
      <translation>Tolerancia de FMS</translation>
    </message>
    <message>
      <source>Folder</source>
      <translation>Carpeta</translation>
    </message>
    <message>
      <source>Folder and cluster</source>
      <translation>Carpeta y clúster</translation>
    </message>
    <message>
      <source>For planning, not for navigation.</source>
      <translation>Para planificar, no para navegar.</translation>
    </message>
    <message>
      <source>For reports that give a time and a position</source>
      <translation>Para partes que dan hora y posición</translation>
    </message>
    <message>
      <source>For weather with several members</source>
      <translation>Para meteorología con varios miembros</translation>
    </message>
    <message>
      <source>Format version</source>
      <translation>Versión del formato</translation>
    </message>
    <message>
      <source>Formats</source>
      <translation>Formatos</translation>
    </message>
    <message>
      <source>From (a port, or lat, lon)</source>
      <translation>Origen (un puerto, o lat, lon)</translation>
    </message>
    <message>
      <source>From (UTC)</source>
      <translation>Desde (UTC)</translation>
    </message>
    <message>
      <source>From a sailing polar</source>
      <translation>A partir de una polar</translation>
    </message>
    <message>
      <source>From a table of power</source>
      <translation>A partir de una tabla de potencia</translation>
    </message>
    <message>
      <source>From its dimensions</source>
      <translation>A partir de sus dimensiones</translation>
    </message>
    <message>
      <source>From layer</source>
      <translation>De capa</translation>
    </message>
    <message>
      <source>From the ports</source>
      <translation>Según los puertos</translation>
    </message>
    <message>
      <source>From: a port, or latitude, longitude</source>
      <translation>Origen: un puerto, o latitud, longitud</translation>
    </message>
    <message>
      <source>Frontal area (m²)</source>
      <translation>Área frontal (m²)</translation>
    </message>
    <message>
      <source>Fuel</source>
      <translation>Combustible</translation>
    </message>
    <message>
      <source>Fuel (t)</source>
      <translation>Combustible (t)</translation>
    </message>
    <message>
      <source>Fuel and load</source>
      <translation>Combustible y consumos</translation>
    </message>
    <message>
      <source>Fuel, a tonne</source>
      <translation>Combustible, por t</translation>
    </message>
    <message>
      <source>Gas carrier</source>
      <translation>Gasero</translation>
    </message>
    <message>
      <source>Gather</source>
      <translation>Reunir</translation>
    </message>
    <message>
      <source>Gather Results and Inputs Beside the Project</source>
      <translation>Reunir resultados y datos junto al proyecto</translation>
    </message>
    <message>
      <source>Gathering the project's files</source>
      <translation>Reuniendo los archivos del proyecto</translation>
    </message>
    <message>
      <source>General cargo ship</source>
      <translation>Buque de carga general</translation>
    </message>
    <message>
      <source>Give both ends of the voyage: type them, or click the map.</source>
      <translation>Indique el origen y el destino del viaje: escríbalos o márquelos en el mapa.</translation>
    </message>
    <message>
      <source>Give the folder's whole path, or leave it empty for a new one.</source>
      <translation>Indique la ruta completa de la carpeta, o déjela vacía para crear una nueva.</translation>
    </message>
    <message>
      <source>Give the table once: as a layer, or as a file.</source>
      <translation>Indique la tabla una sola vez: como capa o como archivo.</translation>
    </message>
    <message>
      <source>Give the track once: as a layer, or as a file.</source>
      <translation>Indique la derrota una sola vez: como capa o como archivo.</translation>
    </message>
    <message>
      <source>Give the voyage's ends and times first: they decide what to download.</source>
      <translation>Indique antes el origen, el destino y las fechas del viaje: de ellos depende qué descargar.</translation>
    </message>
    <message>
      <source>GPX and RTZ are thinned for a bridge system</source>
      <translation>GPX y RTZ se simplifican para un sistema de puente</translation>
    </message>
    <message>
      <source>Graticule</source>
      <translation>Retícula</translation>
    </message>
    <message>
      <source>Great circles</source>
      <translation>Ortodrómicas</translation>
    </message>
    <message>
      <source>h</source>
      <translation>h</translation>
    </message>
    <message>
      <source>Hazards</source>
      <translation>Riesgos</translation>
    </message>
    <message>
      <source>Heavy fuel oil</source>
      <translation>Fuelóleo pesado</translation>
    </message>
    <message>
      <source>Highest power (kW)</source>
      <translation>Potencia máxima (kW)</translation>
    </message>
    <message>
      <source>Highest waves (m)</source>
      <translation>Ola máxima (m)</translation>
    </message>
    <message>
      <source>Hire, a day</source>
      <translation>Flete, por día</translation>
    </message>
    <message>
      <source>Hold the last weather step</source>
      <translation>Mantener el último dato meteorológico</translation>
    </message>
    <message>
      <source>Hotel load (kW)</source>
      <translation>Consumo de a bordo (kW)</translation>
    </message>
    <message>
      <source>Hours</source>
      <translation>Horas</translation>
    </message>
    <message>
      <source>Hours after departure</source>
      <translation>Horas desde la salida</translation>
    </message>
    <message>
      <source>How far to keep off land. It shrinks in narrow water, and near the ends.</source>
      <translation>Distancia que guardar a tierra. Se reduce en aguas restringidas y cerca de los extremos.</translation>
    </message>
    <message>
      <source>How fast to go</source>
      <translation>A qué velocidad ir</translation>
    </message>
    <message>
      <source>How hard to search</source>
      <translation>Cuánto esfuerzo dedicar a la búsqueda</translation>
    </message>
    <message>
      <source>How sure is it</source>
      <translation>Con qué certeza</translation>
    </message>
    <message>
      <source>How the bridge will sail from one waypoint to the next</source>
      <translation>Cómo navegará el puente de un punto de ruta al siguiente</translation>
    </message>
    <message>
      <source>How to read a date such as 05/03/24, if the file leaves it open.</source>
      <translation>Cómo leer una fecha como 05/03/24, si el archivo no lo aclara.</translation>
    </message>
    <message>
      <source>How widely CMA-ES begins its search</source>
      <translation>Amplitud con la que CMA-ES empieza a buscar</translation>
    </message>
    <message>
      <source>If skipped, 48, or more where staying at sea needs them.</source>
      <translation>Si se omite, 48, o más si hacen falta para no tocar tierra.</translation>
    </message>
    <message>
      <source>If skipped, a new one among the plugin's results.</source>
      <translation>Si se omite, una nueva entre los resultados del complemento.</translation>
    </message>
    <message>
      <source>If skipped, the result's own.</source>
      <translation>Si se omite, la del propio resultado.</translation>
    </message>
    <message>
      <source>If skipped, the vessel's own.</source>
      <translation>Si se omite, el valor del buque.</translation>
    </message>
    <message>
      <source>If the weather comes early or late</source>
      <translation>Si el tiempo se adelanta o se retrasa</translation>
    </message>
    <message>
      <source>If the weather ends too soon</source>
      <translation>Si la meteorología termina demasiado pronto</translation>
    </message>
    <message>
      <source>Ignore</source>
      <translation>Ignorar</translation>
    </message>
    <message>
      <source>Ignore dangerous seas</source>
      <translation>Ignorar la mar peligrosa</translation>
    </message>
    <message>
      <source>Ignore sea ice</source>
      <translation>Ignorar el hielo marino</translation>
    </message>
    <message>
      <source>Ignore the built-in shoals</source>
      <translation>Ignorar los bajos integrados</translation>
    </message>
    <message>
      <source>Ignore traffic lanes</source>
      <translation>Ignorar las vías de circulación</translation>
    </message>
    <message>
      <source>In metres, with ; between them, such as Panama=13.4</source>
      <translation>En metros, separados por ; como Panama=13.4</translation>
    </message>
    <message>
      <source>In the folder of an unfinished study, that study carries on</source>
      <translation>En la carpeta de un estudio sin terminar, ese estudio continúa</translation>
    </message>
    <message>
      <source>In UTC</source>
      <translation>En UTC</translation>
    </message>
    <message>
      <source>Installing packages</source>
      <translation>Instalando paquetes</translation>
    </message>
    <message>
      <source>Interpolation</source>
      <translation>Interpolación</translation>
    </message>
    <message>
      <source>It costs {total}.</source>
      <translation>Cuesta {total}.</translation>
    </message>
    <message>
      <source>It gives the natural roll period</source>
      <translation>Da el periodo natural de balance</translation>
    </message>
    <message>
      <source>Its first member</source>
      <translation>Su primer miembro</translation>
    </message>
    <message>
      <source>Its name in this project. The run's files keep the name that they have.</source>
      <translation>Su nombre en este proyecto. Sus archivos conservan el nombre que tienen.</translation>
    </message>
    <message>
      <source>Keep the built-in coastline too</source>
      <translation>Conservar también la costa integrada</translation>
    </message>
    <message>
      <source>Kind</source>
      <translation>Clase</translation>
    </message>
    <message>
      <source>kn</source>
      <translation>kn</translation>
    </message>
    <message>
      <source>kW</source>
      <translation>kW</translation>
    </message>
    <message>
      <source>Land</source>
      <translation>Tierra</translation>
    </message>
    <message>
      <source>Land past 180°</source>
      <translation>Tierra más allá de 180°</translation>
    </message>
    <message>
      <source>Last departure</source>
      <translation>Última salida</translation>
    </message>
    <message>
      <source>Last departure or arrival (UTC)</source>
      <translation>Última salida o llegada (UTC)</translation>
    </message>
    <message>
      <source>Last departure, for a sweep</source>
      <translation>Última salida, para un barrido</translation>
    </message>
    <message>
      <source>Last forecast step held</source>
      <translation>Último pronóstico mantenido</translation>
    </message>
    <message>
      <source>Later departures</source>
      <translation>Salidas posteriores</translation>
    </message>
    <message>
      <source>Latest arrival</source>
      <translation>Última llegada</translation>
    </message>
    <message>
      <source>Latitude</source>
      <translation>Latitud</translation>
    </message>
    <message>
      <source>Latitude (°)</source>
      <translation>Latitud (°)</translation>
    </message>
    <message>
      <source>Latitude, then longitude</source>
      <translation>Latitud y luego longitud</translation>
    </message>
    <message>
      <source>Layers or files of land, in any coordinate system</source>
      <translation>Capas o archivos de tierra, en cualquier sistema de coordenadas</translation>
    </message>
    <message>
      <source>Least energy, on time</source>
      <translation>Mínima energía, a la hora</translation>
    </message>
    <message>
      <source>Least time, set power</source>
      <translation>Mínimo tiempo, potencia fija</translation>
    </message>
    <message>
      <source>Least time, set speed</source>
      <translation>Mínimo tiempo, velocidad fija</translation>
    </message>
    <message>
      <source>Least time, under sail</source>
      <translation>Mínimo tiempo, a vela</translation>
    </message>
    <message>
      <source>Least wave height (m)</source>
      <translation>Altura mínima de ola (m)</translation>
    </message>
    <message>
      <source>Leg</source>
      <translation>Tramo</translation>
    </message>
    <message>
      <source>Leg (NM)</source>
      <translation>Tramo (NM)</translation>
    </message>
    <message>
      <source>Leg type in GPX and RTZ</source>
      <translation>Tipo de tramo en GPX y RTZ</translation>
    </message>
    <message>
      <source>Legs</source>
      <translation>Tramos</translation>
    </message>
    <message>
      <source>Length (m)</source>
      <translation>Eslora (m)</translation>
    </message>
    <message>
      <source>Level</source>
      <translation>Nivel</translation>
    </message>
    <message>
      <source>Light fuel oil</source>
      <translation>Fuelóleo ligero</translation>
    </message>
    <message>
      <source>Limit speed, or set dates…</source>
      <translation>Limitar la velocidad o fijar fechas…</translation>
    </message>
    <message>
      <source>Limits and hazards</source>
      <translation>Límites y riesgos</translation>
    </message>
    <message>
      <source>Line {line}: {reason}</source>
      <translation>Línea {line}: {reason}</translation>
    </message>
    <message>
      <source>Linear</source>
      <translation>Lineal</translation>
    </message>
    <message>
      <source>Linear, by default</source>
      <translation>Lineal, por defecto</translation>
    </message>
    <message>
      <source>Lines along which a ship may cross land</source>
      <translation>Líneas por las que un buque puede atravesar tierra</translation>
    </message>
    <message>
      <source>Listing the ports</source>
      <translation>Listando los puertos</translation>
    </message>
    <message>
      <source>LNG</source>
      <translation>GNL</translation>
    </message>
    <message>
      <source>Load its inputs into Plan</source>
      <translation>Cargar sus datos en Plan</translation>
    </message>
    <message>
      <source>Longitude</source>
      <translation>Longitud</translation>
    </message>
    <message>
      <source>Longitude (°)</source>
      <translation>Longitud (°)</translation>
    </message>
    <message>
      <source>Looking for Python</source>
      <translation>Buscando Python</translation>
    </message>
    <message>
      <source>Low-sulphur fuel</source>
      <translation>Bajo en azufre</translation>
    </message>
    <message>
      <source>Lower waves cause no surfing or dangerous roll</source>
      <translation>Las olas más bajas no causan surf ni balance peligroso</translation>
    </message>
    <message>
      <source>Make a voyage plan: a print layout, and a PDF of it in the run's folder</source>
      <translation>Crear un plan de viaje: una composición de impresión y su PDF en la carpeta del cálculo</translation>
    </message>
    <message>
      <source>Making a PDF</source>
      <translation>Creando un PDF</translation>
    </message>
    <message>
      <source>Making the environment</source>
      <translation>Creando el entorno</translation>
    </message>
    <message>
      <source>Making the sample</source>
      <translation>Creando el ejemplo</translation>
    </message>
    <message>
      <source>Margin (h)</source>
      <translation>Margen (h)</translation>
    </message>
    <message>
      <source>Margin for early or late weather (h)</source>
      <translation>Margen por adelanto o retraso del tiempo (h)</translation>
    </message>
    <message>
      <source>Marine diesel oil</source>
      <translation>Diésel marino</translation>
    </message>
    <message>
      <source>Marine gas oil</source>
      <translation>Gasóleo marino</translation>
    </message>
    <message>
      <source>Mean of its members</source>
      <translation>Media de sus miembros</translation>
    </message>
    <message>
      <source>Mean of {count} voyages each. {vessels}.</source>
      <translation>Media de {count} viajes de cada uno. {vessels}.</translation>
    </message>
    <message>
      <source>Mean speed (kn)</source>
      <translation>Velocidad media (kn)</translation>
    </message>
    <message>
      <source>mean speed {speed} kn</source>
      <translation>velocidad media {speed} kn</translation>
    </message>
    <message>
      <source>Member</source>
      <translation>Miembro</translation>
    </message>
    <message>
      <source>Metacentric height (m)</source>
      <translation>Altura metacéntrica (m)</translation>
    </message>
    <message>
      <source>Methanol</source>
      <translation>Metanol</translation>
    </message>
    <message>
      <source>Model</source>
      <translation>Modelo</translation>
    </message>
    <message>
      <source>More options</source>
      <translation>Más opciones</translation>
    </message>
    <message>
      <source>More schemes, from OpenStreetMap seamarks or S-57 cells</source>
      <translation>Más dispositivos, de las marcas náuticas de OpenStreetMap o de celdas S-57</translation>
    </message>
    <message>
      <source>More than the route (%)</source>
      <translation>Más que la derrota (%)</translation>
    </message>
    <message>
      <source>Most power (kW)</source>
      <translation>Potencia máx. (kW)</translation>
    </message>
    <message>
      <source>Most sea ice</source>
      <translation>Hielo máx.</translation>
    </message>
    <message>
      <source>Most sea ice (0 to 1)</source>
      <translation>Hielo marino máximo (de 0 a 1)</translation>
    </message>
    <message>
      <source>Most waypoints</source>
      <translation>Máximo de puntos de ruta</translation>
    </message>
    <message>
      <source>Most waypoints in GPX and RTZ</source>
      <translation>Máximo de puntos de ruta en GPX y RTZ</translation>
    </message>
    <message>
      <source>Most wind (m/s)</source>
      <translation>Viento máx. (m/s)</translation>
    </message>
    <message>
      <source>Move, add or delete vertices, then press Price or Refine.</source>
      <translation>Mueva, añada o borre vértices, y pulse Evaluar o Refinar.</translation>
    </message>
    <message>
      <source>MWh</source>
      <translation>MWh</translation>
    </message>
    <message>
      <source>Name</source>
      <translation>Nombre</translation>
    </message>
    <message>
      <source>Named waypoint</source>
      <translation>Punto de ruta con nombre</translation>
    </message>
    <message>
      <source>Names or files. Each sails every departure.</source>
      <translation>Nombres o archivos. Cada uno hace todas las salidas.</translation>
    </message>
    <message>
      <source>NetCDF, GRIB and GeoTIFF</source>
      <translation>NetCDF, GRIB y GeoTIFF</translation>
    </message>
    <message>
      <source>NetCDF, GRIB or GeoTIFF files of wind, waves and currents. Without weather, the sea is calm.</source>
      <translation>Archivos NetCDF, GRIB o GeoTIFF de viento, olas y corrientes. Sin ellos, el mar está en calma.</translation>
    </message>
    <message>
      <source>Never exceeded</source>
      <translation>Nunca se supera</translation>
    </message>
    <message>
      <source>New plan</source>
      <translation>Plan nuevo</translation>
    </message>
    <message>
      <source>NM</source>
      <translation>NM</translation>
    </message>
    <message>
      <source>NM at {latitude}</source>
      <translation>NM a {latitude}</translation>
    </message>
    <message>
      <source>No difference.</source>
      <translation>Sin diferencia.</translation>
    </message>
    <message>
      <source>No limit</source>
      <translation>Sin límite</translation>
    </message>
    <message>
      <source>No Python here can make an environment. Install Python 3.11 or later from python.org (on Debian or Ubuntu, the package python3-venv), or uv, and try again.</source>
      <translation>Ningún Python de este equipo puede crear un entorno. Instale Python 3.11 o posterior desde python.org (en Debian o Ubuntu, el paquete python3-venv), o uv, y vuelva a intentarlo.</translation>
    </message>
    <message>
      <source>No route yet.

Run a voyage, open a result folder, or pick a line layer and price it.</source>
      <translation>Aún no hay ninguna derrota.

Calcule un viaje, abra una carpeta de resultado, o elija una capa de líneas y evalúela.</translation>
    </message>
    <message>
      <source>No sails</source>
      <translation>Sin velas</translation>
    </message>
    <message>
      <source>None</source>
      <translation>Nada</translation>
    </message>
    <message>
      <source>None: a calm sea</source>
      <translation>Ninguna: mar en calma</translation>
    </message>
    <message>
      <source>None: this computer</source>
      <translation>Ninguno: este equipo</translation>
    </message>
    <message>
      <source>Noon reports or a sensor log</source>
      <translation>Partes de mediodía o un registro de sensores</translation>
    </message>
    <message>
      <source>Not counted</source>
      <translation>No se cuenta</translation>
    </message>
    <message>
      <source>Not for through traffic</source>
      <translation>No para tráfico de paso</translation>
    </message>
    <message>
      <source>Not stated</source>
      <translation>Sin indicar</translation>
    </message>
    <message>
      <source>Note</source>
      <translation>Nota</translation>
    </message>
    <message>
      <source>Notice</source>
      <translation>Aviso</translation>
    </message>
    <message>
      <source>Objective</source>
      <translation>Objetivo</translation>
    </message>
    <message>
      <source>Of each Bézier curve</source>
      <translation>De cada curva de Bézier</translation>
    </message>
    <message>
      <source>Of the cluster. auto takes those with a GPU, if there are any.</source>
      <translation>Del clúster. auto toma los que tienen GPU, si los hay.</translation>
    </message>
    <message>
      <source>Of the FMS steps, from 0 to 1</source>
      <translation>De los pasos de FMS, de 0 a 1</translation>
    </message>
    <message>
      <source>Of the refined route</source>
      <translation>De la derrota refinada</translation>
    </message>
    <message>
      <source>Of the run “{name}”.</source>
      <translation>Del cálculo «{name}».</translation>
    </message>
    <message>
      <source>Of the weather</source>
      <translation>De la meteorología</translation>
    </message>
    <message>
      <source>One that has the bers package</source>
      <translation>Uno que tenga el paquete bers</translation>
    </message>
    <message>
      <source>Only a label: nothing is converted</source>
      <translation>Solo una etiqueta: no se convierte nada</translation>
    </message>
    <message>
      <source>Open a result folder</source>
      <translation>Abrir una carpeta de resultado</translation>
    </message>
    <message>
      <source>Open a study's folder</source>
      <translation>Abrir la carpeta de un estudio</translation>
    </message>
    <message>
      <source>Open a vessel</source>
      <translation>Abrir un buque</translation>
    </message>
    <message>
      <source>Open a vessel file, a power table or a polar</source>
      <translation>Abrir un archivo de buque, una tabla de potencia o una polar</translation>
    </message>
    <message>
      <source>Open a voyage</source>
      <translation>Abrir un viaje</translation>
    </message>
    <message>
      <source>Open a voyage file, the sample, or the inputs of a run</source>
      <translation>Abrir un archivo de viaje, el ejemplo o los datos de un cálculo</translation>
    </message>
    <message>
      <source>Open layout</source>
      <translation>Abrir la composición</translation>
    </message>
    <message>
      <source>Open PDF</source>
      <translation>Abrir el PDF</translation>
    </message>
    <message>
      <source>Open Sample</source>
      <translation>Abrir el ejemplo</translation>
    </message>
    <message>
      <source>Open sample</source>
      <translation>Abrir el ejemplo</translation>
    </message>
    <message>
      <source>Open the study's report in the browser</source>
      <translation>Abrir el informe del estudio en el navegador</translation>
    </message>
    <message>
      <source>Open…</source>
      <translation>Abrir…</translation>
    </message>
    <message>
      <source>Optimise, starting from the edited copy or from the line selected in the active layer</source>
      <translation>Optimizar a partir de la copia editada o de la línea seleccionada en la capa activa</translation>
    </message>
    <message>
      <source>Or a set power (kW)</source>
      <translation>O una potencia fija (kW)</translation>
    </message>
    <message>
      <source>Or a set speed (kn)</source>
      <translation>O una velocidad fija (kn)</translation>
    </message>
    <message>
      <source>Or arrival (UTC)</source>
      <translation>O la llegada (UTC)</translation>
    </message>
    <message>
      <source>Or roll period (s)</source>
      <translation>O periodo de balance (s)</translation>
    </message>
    <message>
      <source>Or several vessels (with ; between them)</source>
      <translation>O varios buques (separados por ;)</translation>
    </message>
    <message>
      <source>Or table file</source>
      <translation>O archivo de tabla</translation>
    </message>
    <message>
      <source>Or track file</source>
      <translation>O un archivo de derrota</translation>
    </message>
    <message>
      <source>Or use this ready Python</source>
      <translation>O usar este Python ya preparado</translation>
    </message>
    <message>
      <source>Origin</source>
      <translation>Origen</translation>
    </message>
    <message>
      <source>Otherwise your coastline replaces the built-in one</source>
      <translation>Si no, su línea de costa sustituye a la integrada</translation>
    </message>
    <message>
      <source>Output folder</source>
      <translation>Carpeta de salida</translation>
    </message>
    <message>
      <source>Over a limit</source>
      <translation>Supera un límite</translation>
    </message>
    <message>
      <source>Over the limits (h)</source>
      <translation>Fuera de límites (h)</translation>
    </message>
    <message>
      <source>Over {count} members: {mean} on average, from {least} to {most}.</source>
      <translation>En {count} miembros: {mean} de media, de {least} a {most}.</translation>
    </message>
    <message>
      <source>Own passages</source>
      <translation>Pasos propios</translation>
    </message>
    <message>
      <source>Passage</source>
      <translation>Paso</translation>
    </message>
    <message>
      <source>PDF</source>
      <translation>PDF</translation>
    </message>
    <message>
      <source>Periods that differ by less than this share resonate</source>
      <translation>Los periodos que difieren en menos de esta fracción entran en resonancia</translation>
    </message>
    <message>
      <source>Pieces</source>
      <translation>Segmentos</translation>
    </message>
    <message>
      <source>pip cannot use a SOCKS proxy. Set an HTTP proxy in QGIS's options, or install uv, and try again.</source>
      <translation>pip no puede usar un proxy SOCKS. Configure un proxy HTTP en las opciones de QGIS, o instale uv, y vuelva a intentarlo.</translation>
    </message>
    <message>
      <source>Plan</source>
      <translation>Plan</translation>
    </message>
    <message>
      <source>Plan again under way</source>
      <translation>Replanificar en navegación</translation>
    </message>
    <message>
      <source>Planned for the mean</source>
      <translation>Planificada para la media</translation>
    </message>
    <message>
      <source>Planned on the first member</source>
      <translation>Planificada con el primer miembro</translation>
    </message>
    <message>
      <source>Polar</source>
      <translation>Polar</translation>
    </message>
    <message>
      <source>Polygons that are closed or, by their attributes, speed-limited or dearer</source>
      <translation>Polígonos cerrados o, según sus atributos, de velocidad limitada o más caros</translation>
    </message>
    <message>
      <source>Population</source>
      <translation>Población</translation>
    </message>
    <message>
      <source>Port</source>
      <translation>Puerto</translation>
    </message>
    <message>
      <source>Ports</source>
      <translation>Puertos</translation>
    </message>
    <message>
      <source>Position</source>
      <translation>Posición</translation>
    </message>
    <message>
      <source>Position at the map's time</source>
      <translation>Posición a la hora del mapa</translation>
    </message>
    <message>
      <source>Power</source>
      <translation>Potencia</translation>
    </message>
    <message>
      <source>Power (kW)</source>
      <translation>Potencia (kW)</translation>
    </message>
    <message>
      <source>Power at that speed (kW)</source>
      <translation>Potencia a esa velocidad (kW)</translation>
    </message>
    <message>
      <source>Preparing the weather</source>
      <translation>Preparando la meteorología</translation>
    </message>
    <message>
      <source>Preset</source>
      <translation>Preajuste</translation>
    </message>
    <message>
      <source>Price</source>
      <translation>Evaluar</translation>
    </message>
    <message>
      <source>Price a track</source>
      <translation>Evaluar una derrota</translation>
    </message>
    <message>
      <source>Price of a day's hire</source>
      <translation>Precio de un día de flete</translation>
    </message>
    <message>
      <source>Price of a tonne of CO₂</source>
      <translation>Precio de una tonelada de CO₂</translation>
    </message>
    <message>
      <source>Price of a tonne of fuel</source>
      <translation>Precio de una tonelada de combustible</translation>
    </message>
    <message>
      <source>Price of a tonne of low-sulphur fuel</source>
      <translation>Precio de una tonelada de combustible bajo en azufre</translation>
    </message>
    <message>
      <source>Price the edited copy, or the line selected in the active layer</source>
      <translation>Evaluar la copia editada, o la línea seleccionada en la capa activa</translation>
    </message>
    <message>
      <source>Priced: {name}</source>
      <translation>Evaluada: {name}</translation>
    </message>
    <message>
      <source>Prices</source>
      <translation>Precios</translation>
    </message>
    <message>
      <source>Pricing a line</source>
      <translation>Evaluando una línea</translation>
    </message>
    <message>
      <source>Profile</source>
      <translation>Perfil</translation>
    </message>
    <message>
      <source>Propulsive efficiency</source>
      <translation>Rendimiento propulsivo</translation>
    </message>
    <message>
      <source>QGIS could not open {path} as a mesh. It needs MDAL with NetCDF.</source>
      <translation>QGIS no pudo abrir {path} como malla. Necesita MDAL con NetCDF.</translation>
    </message>
    <message>
      <source>Rank</source>
      <translation>Puesto</translation>
    </message>
    <message>
      <source>Raster or mesh layers, or files, of wind, waves and currents</source>
      <translation>Capas ráster o de malla, o archivos, de viento, oleaje y corrientes</translation>
    </message>
    <message>
      <source>Rated power (kW)</source>
      <translation>Potencia nominal (kW)</translation>
    </message>
    <message>
      <source>Rating {rating}: {attained} g of CO₂ per tonne of deadweight and mile, against {required} required in {year}. The CII rates a whole year, so this is only indicative.</source>
      <translation>Clasificación {rating}: {attained} g de CO₂ por tonelada de peso muerto y milla, frente a {required} exigidos en {year}. El CII califica un año entero, así que esto es solo orientativo.</translation>
    </message>
    <message>
      <source>Ready ships</source>
      <translation>Buques tipo</translation>
    </message>
    <message>
      <source>Refine</source>
      <translation>Refinar</translation>
    </message>
    <message>
      <source>Refined: {name}</source>
      <translation>Refinada: {name}</translation>
    </message>
    <message>
      <source>Refining a line</source>
      <translation>Refinando una línea</translation>
    </message>
    <message>
      <source>Remove the run from the project</source>
      <translation>Quitar el cálculo del proyecto</translation>
    </message>
    <message>
      <source>Remove this via point</source>
      <translation>Quitar este punto intermedio</translation>
    </message>
    <message>
      <source>Rename the run</source>
      <translation>Cambiar el nombre del cálculo</translation>
    </message>
    <message>
      <source>Rename…</source>
      <translation>Cambiar el nombre…</translation>
    </message>
    <message>
      <source>Repair or update the engine</source>
      <translation>Reparar o actualizar el motor</translation>
    </message>
    <message>
      <source>Replace the voyage in the Plan tab with that of “{name}”?</source>
      <translation>¿Sustituir el viaje de la pestaña Plan por el de «{name}»?</translation>
    </message>
    <message>
      <source>Replace the voyage in the Plan tab with the sample?</source>
      <translation>¿Sustituir el viaje de la pestaña Plan por el ejemplo?</translation>
    </message>
    <message>
      <source>Report</source>
      <translation>Informe</translation>
    </message>
    <message>
      <source>Reports</source>
      <translation>Partes</translation>
    </message>
    <message>
      <source>Required</source>
      <translation>Obligatorio</translation>
    </message>
    <message>
      <source>Resonance band</source>
      <translation>Banda de resonancia</translation>
    </message>
    <message>
      <source>Result</source>
      <translation>Resultado</translation>
    </message>
    <message>
      <source>Result folder</source>
      <translation>Carpeta del resultado</translation>
    </message>
    <message>
      <source>Results</source>
      <translation>Resultados</translation>
    </message>
    <message>
      <source>Results folder</source>
      <translation>Carpeta de resultados</translation>
    </message>
    <message>
      <source>Reverse</source>
      <translation>Invertir</translation>
    </message>
    <message>
      <source>Rhumb lines</source>
      <translation>Loxodrómicas</translation>
    </message>
    <message>
      <source>Rolling and dangerous seas</source>
      <translation>Balance y mar peligrosa</translation>
    </message>
    <message>
      <source>Route</source>
      <translation>Derrota</translation>
    </message>
    <message>
      <source>Route a table of voyages</source>
      <translation>Calcular una tabla de viajes</translation>
    </message>
    <message>
      <source>Route check</source>
      <translation>Verificación</translation>
    </message>
    <message>
      <source>Routed: {count} of {all}.</source>
      <translation>Calculados: {count} de {all}.</translation>
    </message>
    <message>
      <source>Routes</source>
      <translation>Derrotas</translation>
    </message>
    <message>
      <source>Routes are computed by an engine with its own Python packages, about 1.7 GB, installed once.</source>
      <translation>Las derrotas las calcula un motor con sus propios paquetes de Python, unos 1,7 GB, que se instalan una sola vez.</translation>
    </message>
    <message>
      <source>Routes in each generation of CMA-ES</source>
      <translation>Derrotas en cada generación de CMA-ES</translation>
    </message>
    <message>
      <source>Routes one voyage for many departures, from its own until the last one given, and for one or more vessels. Each is sailed as the baseline, by CMA-ES alone and by full BERS. Vary the arrival instead for the curve of energy against arrival time.
Each run is saved as it ends: run it again with the same folder to carry on after a stop. A run that fails is a row with its reason.
The folder receives report.html, summary.csv and routes.gpkg, whose routes are coloured by season. Routes are for planning, not for navigation.</source>
      <translation>Calcula un viaje para muchas salidas, desde la suya hasta la última indicada, y para uno o varios buques. Cada una se navega como referencia, solo con CMA-ES y con BERS completo. Varíe en cambio la llegada para obtener la curva de energía según la hora de llegada.
Cada cálculo se guarda al terminar: ejecútelo de nuevo con la misma carpeta para continuar tras una parada. Un cálculo que falla es una fila con su motivo.
La carpeta recibe report.html, summary.csv y routes.gpkg, cuyas derrotas se colorean por estación. Las derrotas sirven para planificar, no para navegar.</translation>
    </message>
    <message>
      <source>Routes the voyage in each row of a layer, a CSV file or a spreadsheet. The columns are name, origin, destination, depart and any other setting, such as hours, speed_kn, vessel or via. In a line layer, each line may stand for its voyage's stops. The other parameters fill what a row leaves empty.
A bad row fails alone, with its reason. Run it again with the same folder to carry on after a stop, or after mending the table: only what has changed is solved.
The folder receives routes.gpkg and summary.csv. Routes are for planning, not for navigation.</source>
      <translation>Calcula la ruta del viaje de cada fila de una capa, un archivo CSV o una hoja de cálculo. Las columnas son name, origin, destination, depart y cualquier otro ajuste, como hours, speed_kn, vessel o via. En una capa de líneas, cada línea puede dar las escalas de su viaje. Los demás parámetros completan lo que una fila deja vacío.
Una fila errónea falla sola, con su motivo. Ejecútelo de nuevo con la misma carpeta para continuar tras una parada o tras corregir la tabla: solo se calcula lo que ha cambiado.
La carpeta recibe routes.gpkg y summary.csv. Las rutas son para planificar, no para navegar.</translation>
    </message>
    <message>
      <source>Routing {name}</source>
      <translation>Calculando {name}</translation>
    </message>
    <message>
      <source>Run</source>
      <translation>Calcular</translation>
    </message>
    <message>
      <source>Runs done</source>
      <translation>Cálculos hechos</translation>
    </message>
    <message>
      <source>Runs failed</source>
      <translation>Cálculos fallidos</translation>
    </message>
    <message>
      <source>Sail area (m²)</source>
      <translation>Superficie vélica (m²)</translation>
    </message>
    <message>
      <source>Sail drag coefficient</source>
      <translation>Coef. de resistencia de las velas</translation>
    </message>
    <message>
      <source>Sail lift coefficient</source>
      <translation>Coef. de sustentación de las velas</translation>
    </message>
    <message>
      <source>Sail the other way</source>
      <translation>Navegar en sentido contrario</translation>
    </message>
    <message>
      <source>Sail the ship through the wind and waves, on the temporal controller</source>
      <translation>Hacer navegar el buque entre el viento y las olas, con el controlador temporal</translation>
    </message>
    <message>
      <source>Sailed (NM)</source>
      <translation>Navegado (NM)</translation>
    </message>
    <message>
      <source>Sailed so, the voyage takes {energy} MWh: {extra} MWh, or {pct}%, against the full route.</source>
      <translation>Navegado así, el viaje consume {energy} MWh: {extra} MWh, o {pct} %, respecto a la derrota completa.</translation>
    </message>
    <message>
      <source>Save in</source>
      <translation>Guardar en</translation>
    </message>
    <message>
      <source>Save the project first: its files are gathered beside it.</source>
      <translation>Guarde antes el proyecto: sus archivos se reúnen junto a él.</translation>
    </message>
    <message>
      <source>Save the vessel</source>
      <translation>Guardar el buque</translation>
    </message>
    <message>
      <source>Save the voyage</source>
      <translation>Guardar el viaje</translation>
    </message>
    <message>
      <source>Save the voyage as a file</source>
      <translation>Guardar el viaje como archivo</translation>
    </message>
    <message>
      <source>Saved %</source>
      <translation>Ahorro %</translation>
    </message>
    <message>
      <source>Saving (%)</source>
      <translation>Ahorro (%)</translation>
    </message>
    <message>
      <source>Scale the model to the ship's own reports</source>
      <translation>Ajustar el modelo a los partes del propio buque</translation>
    </message>
    <message>
      <source>Search afresh too</source>
      <translation>Buscar también desde cero</translation>
    </message>
    <message>
      <source>Season</source>
      <translation>Estación</translation>
    </message>
    <message>
      <source>See its power curve, or make a vessel from it</source>
      <translation>Ver su curva de potencia, o crear un buque a partir de él</translation>
    </message>
    <message>
      <source>Seed</source>
      <translation>Semilla</translation>
    </message>
    <message>
      <source>Select exactly one line in “{layer}”, then try again.</source>
      <translation>Seleccione exactamente una línea en «{layer}» y vuelva a intentarlo.</translation>
    </message>
    <message>
      <source>Separation zone</source>
      <translation>Zona de separación</translation>
    </message>
    <message>
      <source>Set up the engine</source>
      <translation>Instalar el motor</translation>
    </message>
    <message>
      <source>Set up with this Python</source>
      <translation>Instalar con este Python</translation>
    </message>
    <message>
      <source>Set-up failed at “{step}”: {reason} Check the connection, the proxy in QGIS's options and the free space, then try again. The whole output is in the log.</source>
      <translation>La instalación falló en «{step}»: {reason} Compruebe la conexión, el proxy en las opciones de QGIS y el espacio libre, y vuelva a intentarlo. La salida completa está en el registro.</translation>
    </message>
    <message>
      <source>Setting up the routing engine</source>
      <translation>Instalando el motor de cálculo</translation>
    </message>
    <message>
      <source>Settings and the engine</source>
      <translation>Configuración y motor</translation>
    </message>
    <message>
      <source>Settings…</source>
      <translation>Configuración…</translation>
    </message>
    <message>
      <source>Shapefile</source>
      <translation>Shapefile</translation>
    </message>
    <message>
      <source>Ship</source>
      <translation>Buque</translation>
    </message>
    <message>
      <source>Ship in the file</source>
      <translation>Buque del archivo</translation>
    </message>
    <message>
      <source>ship,vessel,voyage,weather,route,routing,marine</source>
      <translation>barco,buque,viaje,meteorología,ruta,derrota,marítimo</translation>
    </message>
    <message>
      <source>Shoals</source>
      <translation>Bajos</translation>
    </message>
    <message>
      <source>Show folder</source>
      <translation>Mostrar la carpeta</translation>
    </message>
    <message>
      <source>Show or hide the ports, which clicks snap to</source>
      <translation>Mostrar u ocultar los puertos, a los que se ajustan los clics</translation>
    </message>
    <message>
      <source>Show the folder</source>
      <translation>Mostrar la carpeta</translation>
    </message>
    <message>
      <source>Show the run's folder</source>
      <translation>Mostrar la carpeta del cálculo</translation>
    </message>
    <message>
      <source>Slower, but it can find quite another way</source>
      <translation>Es más lento, pero puede encontrar un camino muy distinto</translation>
    </message>
    <message>
      <source>Solver</source>
      <translation>Optimizador</translation>
    </message>
    <message>
      <source>Something went wrong in the plugin: {reason}</source>
      <translation>Algo falló en el complemento: {reason}</translation>
    </message>
    <message>
      <source>Source</source>
      <translation>Fuente</translation>
    </message>
    <message>
      <source>Speed</source>
      <translation>Velocidad</translation>
    </message>
    <message>
      <source>Speed (kn)</source>
      <translation>Velocidad (kn)</translation>
    </message>
    <message>
      <source>Speed through water (kn)</source>
      <translation>Velocidad sobre el agua (kn)</translation>
    </message>
    <message>
      <source>Speed-limited or dearer</source>
      <translation>Con límite de velocidad o más cara</translation>
    </message>
    <message>
      <source>Spring</source>
      <translation>Primavera</translation>
    </message>
    <message>
      <source>Start (UTC)</source>
      <translation>Inicio (UTC)</translation>
    </message>
    <message>
      <source>Start afresh</source>
      <translation>Empezar de cero</translation>
    </message>
    <message>
      <source>Start from</source>
      <translation>Partir de</translation>
    </message>
    <message>
      <source>Start from a typical ship of a type</source>
      <translation>Partir de un buque típico de su clase</translation>
    </message>
    <message>
      <source>Straits, canals and your own passages that the route may not use, with ; between them</source>
      <translation>Estrechos, canales y pasos propios que la derrota no puede usar, separados por ;</translation>
    </message>
    <message>
      <source>Strategy</source>
      <translation>Estrategia</translation>
    </message>
    <message>
      <source>Strongest wind (m/s)</source>
      <translation>Viento más fuerte (m/s)</translation>
    </message>
    <message>
      <source>Studies</source>
      <translation>Estudios</translation>
    </message>
    <message>
      <source>Study: {name}</source>
      <translation>Estudio: {name}</translation>
    </message>
    <message>
      <source>Styled, and listed in the BERS panel</source>
      <translation>Con estilo, y en la lista del panel de BERS</translation>
    </message>
    <message>
      <source>Such as 2024-01-15 12:00. A time without a zone is UTC.</source>
      <translation>Por ejemplo, 2024-01-15 12:00. Una hora sin zona es UTC.</translation>
    </message>
    <message>
      <source>Summer</source>
      <translation>Verano</translation>
    </message>
    <message>
      <source>Sweep departures</source>
      <translation>Barrido de salidas</translation>
    </message>
    <message>
      <source>Sweep of departures and vessels</source>
      <translation>Barrido de salidas y buques</translation>
    </message>
    <message>
      <source>Synthetic weather</source>
      <translation>Meteorología sintética</translation>
    </message>
    <message>
      <source>Synthetic weather.</source>
      <translation>Meteorología sintética.</translation>
    </message>
    <message>
      <source>Synthetic {quantities}</source>
      <translation>Datos sintéticos: {quantities}</translation>
    </message>
    <message>
      <source>Table</source>
      <translation>Tabla</translation>
    </message>
    <message>
      <source>Table layer</source>
      <translation>Capa de tabla</translation>
    </message>
    <message>
      <source>Table of runs</source>
      <translation>Tabla de cálculos</translation>
    </message>
    <message>
      <source>Tables</source>
      <translation>Tablas</translation>
    </message>
    <message>
      <source>Take the stops from a point layer</source>
      <translation>Tomar los puntos de una capa de puntos</translation>
    </message>
    <message>
      <source>Tanker</source>
      <translation>Petrolero</translation>
    </message>
    <message>
      <source>That authentication configuration gives no key. Make it a Basic one, with the key as its password.</source>
      <translation>Esa configuración de autenticación no da ninguna clave. Hágala básica, con la clave como contraseña.</translation>
    </message>
    <message>
      <source>That is above the top speed of {speed} kn. Allow at least {hours} h.</source>
      <translation>Eso supera la velocidad máxima de {speed} kn. Prevea al menos {hours} h.</translation>
    </message>
    <message>
      <source>That point is not on the Earth. Choose one inside the map.</source>
      <translation>Ese punto no está en la Tierra. Elija uno dentro del mapa.</translation>
    </message>
    <message>
      <source>The baseline breaks the limits</source>
      <translation>La referencia supera los límites</translation>
    </message>
    <message>
      <source>The baseline breaks the limits.</source>
      <translation>La referencia supera los límites.</translation>
    </message>
    <message>
      <source>The baseline costs {total}.</source>
      <translation>La referencia cuesta {total}.</translation>
    </message>
    <message>
      <source>The data of the layer “{name}” cannot be found. Repair its source, or choose another.</source>
      <translation>No se encuentran los datos de la capa «{name}». Repare su fuente, o elija otra.</translation>
    </message>
    <message>
      <source>The departure, to find when to leave; the arrival, to find how fast to go</source>
      <translation>La salida, para saber cuándo zarpar; la llegada, para saber a qué velocidad ir</translation>
    </message>
    <message>
      <source>The depths have arrived.</source>
      <translation>Han llegado las profundidades.</translation>
    </message>
    <message>
      <source>The engine could not start (status {status}). Repair it in the plugin's settings.</source>
      <translation>El motor no pudo arrancar (estado {status}). Repárelo en la configuración del complemento.</translation>
    </message>
    <message>
      <source>The engine is not set up yet. Open the BERS Weather Routing panel and press “Set up the engine”.</source>
      <translation>El motor aún no está instalado. Abra el panel BERS Derrota meteorológica y pulse «Instalar el motor».</translation>
    </message>
    <message>
      <source>The engine lacks packages that this version of the plugin needs.</source>
      <translation>Al motor le faltan paquetes que necesita esta versión del complemento.</translation>
    </message>
    <message>
      <source>The engine needs JAX, which is no longer built for Intel Macs. Use another computer.</source>
      <translation>El motor necesita JAX, que ya no se compila para los Mac con Intel. Use otro equipo.</translation>
    </message>
    <message>
      <source>The engine needs Microsoft's Visual C++ Redistributable. Install it from {url}, and try again.</source>
      <translation>El motor necesita Visual C++ Redistributable de Microsoft. Instálelo desde {url} y vuelva a intentarlo.</translation>
    </message>
    <message>
      <source>The engine needs {size} GB free in {folder}. Free some space and try again.</source>
      <translation>El motor necesita {size} GB libres en {folder}. Libere espacio y vuelva a intentarlo.</translation>
    </message>
    <message>
      <source>The engine stopped unexpectedly (status {status}), perhaps for lack of memory. Run again, or choose a smaller area or the fast preset.</source>
      <translation>El motor se detuvo de forma inesperada (estado {status}), quizá por falta de memoria. Calcule de nuevo, o elija un área menor o el preajuste rápido.</translation>
    </message>
    <message>
      <source>The engine's packages need macOS 14 or later. Update macOS, and try again.</source>
      <translation>Los paquetes del motor necesitan macOS 14 o posterior. Actualice macOS y vuelva a intentarlo.</translation>
    </message>
    <message>
      <source>The engine's Python, {path}, does not start: {reason}. Repair it in the plugin's settings.</source>
      <translation>El Python del motor, {path}, no arranca: {reason}. Repárelo en la configuración del complemento.</translation>
    </message>
    <message>
      <source>The first is {hours} h over the limits.</source>
      <translation>La primera supera los límites durante {hours} h.</translation>
    </message>
    <message>
      <source>The folder that a route or a priced track was written to</source>
      <translation>La carpeta en la que se escribió una ruta o una derrota evaluada</translation>
    </message>
    <message>
      <source>The fuel's</source>
      <translation>Según el combustible</translation>
    </message>
    <message>
      <source>The inputs of a run</source>
      <translation>Los datos de un cálculo</translation>
    </message>
    <message>
      <source>The latest ECMWF forecast (no account needed)</source>
      <translation>El último pronóstico del ECMWF (sin cuenta)</translation>
    </message>
    <message>
      <source>The latest ECMWF forecast, the ERA5 reanalysis, or depths</source>
      <translation>La última predicción del ECMWF, el reanálisis ERA5 o profundidades</translation>
    </message>
    <message>
      <source>The layer “{name}” cannot be changed. Check its file.</source>
      <translation>No se puede modificar la capa «{name}». Revise su archivo.</translation>
    </message>
    <message>
      <source>The layer “{name}” has no coordinate system. Set it in the layer's properties.</source>
      <translation>La capa «{name}» no tiene sistema de coordenadas. Asígnelo en las propiedades de la capa.</translation>
    </message>
    <message>
      <source>The layer “{name}” is no longer in the project. Untick it, or choose another.</source>
      <translation>La capa «{name}» ya no está en el proyecto. Desmárquela, o elija otra.</translation>
    </message>
    <message>
      <source>The layer “{name}” is not a file on this computer. Download its data, and choose the file.</source>
      <translation>La capa «{name}» no es un archivo de este equipo. Descargue sus datos y elija el archivo.</translation>
    </message>
    <message>
      <source>The length of the voyage</source>
      <translation>La duración del viaje</translation>
    </message>
    <message>
      <source>The limits hold even if the weather comes up to this many hours early or late</source>
      <translation>Los límites se cumplen aunque el tiempo se adelante o se retrase hasta estas horas</translation>
    </message>
    <message>
      <source>The line in “{layer}” has no length. Choose another.</source>
      <translation>La línea de «{layer}» no tiene longitud. Elija otra.</translation>
    </message>
    <message>
      <source>The line in “{layer}” is in parts that do not follow on. Join them into one line.</source>
      <translation>La línea de «{layer}» tiene partes que no se siguen. Únalas en una sola línea.</translation>
    </message>
    <message>
      <source>The line lies outside the CRS of “{layer}”. Check that CRS.</source>
      <translation>La línea queda fuera del SRC de «{layer}». Compruebe ese SRC.</translation>
    </message>
    <message>
      <source>The new plan takes {new}; carrying on takes {old}.</source>
      <translation>El plan nuevo requiere {new}; seguir igual, {old}.</translation>
    </message>
    <message>
      <source>The other parameters replace its settings.</source>
      <translation>Los demás parámetros sustituyen sus valores.</translation>
    </message>
    <message>
      <source>The packages were installed, but do not load: {reason} The whole output is in the log.</source>
      <translation>Los paquetes se instalaron, pero no se cargan: {reason} La salida completa está en el registro.</translation>
    </message>
    <message>
      <source>The paper's 88 m cargo ship</source>
      <translation>El carguero de 88 m del artículo</translation>
    </message>
    <message>
      <source>The Plan tab's</source>
      <translation>El de la pestaña Plan</translation>
    </message>
    <message>
      <source>The Plan tab's voyage many times over, with a report.</source>
      <translation>El viaje de la pestaña Plan muchas veces, con un informe.</translation>
    </message>
    <message>
      <source>The Plan tab's voyage, arriving then or later.</source>
      <translation>El viaje de la pestaña Plan, llegando entonces o más tarde.</translation>
    </message>
    <message>
      <source>The Plan tab's voyage, leaving then or later.</source>
      <translation>El viaje de la pestaña Plan, saliendo entonces o más tarde.</translation>
    </message>
    <message>
      <source>The Plan tab's voyage, priced on each member of an ensemble.</source>
      <translation>El viaje de la pestaña Plan, evaluado en cada miembro de un conjunto.</translation>
    </message>
    <message>
      <source>The project has no point layer</source>
      <translation>El proyecto no tiene capas de puntos</translation>
    </message>
    <message>
      <source>The project has no weather layer</source>
      <translation>El proyecto no tiene capas meteorológicas</translation>
    </message>
    <message>
      <source>The project is gathered, but for files that no longer exist: {paths}</source>
      <translation>El proyecto está reunido, salvo los archivos que ya no existen: {paths}</translation>
    </message>
    <message>
      <source>The project is saved with its results and inputs. Hand on its whole folder.</source>
      <translation>El proyecto está guardado con sus resultados y datos. Entregue su carpeta entera.</translation>
    </message>
    <message>
      <source>The quickest route at this propulsion power</source>
      <translation>La ruta más rápida a esta potencia de propulsión</translation>
    </message>
    <message>
      <source>The quickest route at this speed through the water</source>
      <translation>La ruta más rápida a esta velocidad sobre el agua</translation>
    </message>
    <message>
      <source>The route check found nothing.</source>
      <translation>La verificación de la derrota no ha hallado nada.</translation>
    </message>
    <message>
      <source>The route keeps below this wherever it can</source>
      <translation>La derrota se mantiene por debajo siempre que puede</translation>
    </message>
    <message>
      <source>The route of least energy that takes this long</source>
      <translation>La ruta de menor energía que dura este tiempo</translation>
    </message>
    <message>
      <source>The route will keep out of “{name}”.</source>
      <translation>La ruta evitará «{name}».</translation>
    </message>
    <message>
      <source>The run chosen under Results</source>
      <translation>El cálculo elegido en Resultados</translation>
    </message>
    <message>
      <source>The same seed gives the same route</source>
      <translation>La misma semilla da la misma derrota</translation>
    </message>
    <message>
      <source>The sample</source>
      <translation>El ejemplo</translation>
    </message>
    <message>
      <source>The share of the polar's speed that is achieved</source>
      <translation>La fracción de la velocidad de la polar que se alcanza</translation>
    </message>
    <message>
      <source>The share of the sea's surface, from 0 to 1. The route keeps out of thicker cover.</source>
      <translation>La fracción de la superficie del mar, de 0 a 1. La derrota evita una concentración mayor.</translation>
    </message>
    <message>
      <source>The step from one run to the next</source>
      <translation>El paso de un cálculo al siguiente</translation>
    </message>
    <message>
      <source>The study is unfinished.</source>
      <translation>El estudio está sin terminar.</translation>
    </message>
    <message>
      <source>The study was stopped. What it has done is kept, and Run carries it on.</source>
      <translation>El estudio se detuvo. Lo hecho se conserva, y Calcular lo continúa.</translation>
    </message>
    <message>
      <source>The vessel's</source>
      <translation>Según el buque</translation>
    </message>
    <message>
      <source>The vessels side by side</source>
      <translation>Los buques, uno junto a otro</translation>
    </message>
    <message>
      <source>The voyage is saved as {path}.</source>
      <translation>El viaje se ha guardado como {path}.</translation>
    </message>
    <message>
      <source>The voyage's own</source>
      <translation>Según el viaje</translation>
    </message>
    <message>
      <source>The weather has arrived.</source>
      <translation>La meteorología ha llegado.</translation>
    </message>
    <message>
      <source>The zone's outline crosses itself, or encloses nothing. Draw it again.</source>
      <translation>El contorno de la zona se cruza o no encierra nada. Dibújela de nuevo.</translation>
    </message>
    <message>
      <source>Their draught limits (panama=13.4; kiel=9)</source>
      <translation>Sus calados máximos (panama=13.4; kiel=9)</translation>
    </message>
    <message>
      <source>These columns are no settings of a voyage, and are only copied: {names}.</source>
      <translation>Estas columnas no son ajustes de un viaje y solo se copian: {names}.</translation>
    </message>
    <message>
      <source>These routes do not join the same places.</source>
      <translation>Estas derrotas no unen los mismos lugares.</translation>
    </message>
    <message>
      <source>Thinning a route</source>
      <translation>Simplificando una derrota</translation>
    </message>
    <message>
      <source>Thinning for a bridge system (GPX and RTZ)</source>
      <translation>Simplificación para un sistema de puente (GPX y RTZ)</translation>
    </message>
    <message>
      <source>This boat has no engine. Aim for least time under sail.</source>
      <translation>Este barco no tiene motor. Elija el mínimo tiempo a vela.</translation>
    </message>
    <message>
      <source>This installs the engine's packages afresh. The present ones stay until that has worked.</source>
      <translation>Instala de nuevo los paquetes del motor. Los actuales se conservan hasta que termine bien.</translation>
    </message>
    <message>
      <source>This project's voyage is damaged, or from a newer plugin. Update the plugin, or plan anew.</source>
      <translation>El viaje de este proyecto está dañado, o es de un complemento más reciente. Actualice el complemento, o planifique de nuevo.</translation>
    </message>
    <message>
      <source>This route has dangers.</source>
      <translation>Esta derrota tiene peligros.</translation>
    </message>
    <message>
      <source>This scales the power for calm water, wind and waves to match the ship's own reports. Some rows are held out of the fit, and the error is measured on those.</source>
      <translation>Escala la potencia en aguas tranquilas, por viento y por oleaje para que coincida con los partes del propio buque. Algunas filas quedan fuera del ajuste, y el error se mide sobre ellas.</translation>
    </message>
    <message>
      <source>Thorough</source>
      <translation>Exhaustivo</translation>
    </message>
    <message>
      <source>Those with a GPU</source>
      <translation>Los que tienen GPU</translation>
    </message>
    <message>
      <source>Through the water</source>
      <translation>Sobre el agua</translation>
    </message>
    <message>
      <source>Tick</source>
      <translation>Marque</translation>
    </message>
    <message>
      <source>tick</source>
      <translation>marque</translation>
    </message>
    <message>
      <source>Time (UTC)</source>
      <translation>Hora (UTC)</translation>
    </message>
    <message>
      <source>Time (UTC). Amber: dangerous seas</source>
      <translation>Hora (UTC). Ámbar: mar peligrosa</translation>
    </message>
    <message>
      <source>To</source>
      <translation>Destino</translation>
    </message>
    <message>
      <source>To compare runs, hold Ctrl and click them in the table.</source>
      <translation>Para comparar cálculos, púlselos en la tabla con Ctrl.</translation>
    </message>
    <message>
      <source>To share this project, gather its files beside it ({size}).</source>
      <translation>Para compartir el proyecto, reúna sus archivos ({size}).</translation>
    </message>
    <message>
      <source>To: a port, or latitude, longitude</source>
      <translation>Destino: un puerto, o latitud, longitud</translation>
    </message>
    <message>
      <source>Top speed (kn)</source>
      <translation>Velocidad máx. (kn)</translation>
    </message>
    <message>
      <source>Totals</source>
      <translation>Totales</translation>
    </message>
    <message>
      <source>Track</source>
      <translation>Derrota</translation>
    </message>
    <message>
      <source>Track layer</source>
      <translation>Capa de la derrota</translation>
    </message>
    <message>
      <source>Tracks</source>
      <translation>Derrotas</translation>
    </message>
    <message>
      <source>Traffic lane</source>
      <translation>Vía de circulación</translation>
    </message>
    <message>
      <source>Traffic lanes</source>
      <translation>Vías de circulación</translation>
    </message>
    <message>
      <source>Tricubic</source>
      <translation>Tricúbica</translation>
    </message>
    <message>
      <source>Tropical cyclone</source>
      <translation>Ciclón tropical</translation>
    </message>
    <message>
      <source>Trying the engine</source>
      <translation>Probando el motor</translation>
    </message>
    <message>
      <source>Type</source>
      <translation>Tipo</translation>
    </message>
    <message>
      <source>Under keel (m)</source>
      <translation>Bajo la quilla (m)</translation>
    </message>
    <message>
      <source>Unknown</source>
      <translation>Desconocido</translation>
    </message>
    <message>
      <source>Until (UTC)</source>
      <translation>Hasta (UTC)</translation>
    </message>
    <message>
      <source>Use the NVIDIA card (CUDA, several GB more)</source>
      <translation>Usar la tarjeta NVIDIA (CUDA, varios GB más)</translation>
    </message>
    <message>
      <source>Use this fit</source>
      <translation>Usar este ajuste</translation>
    </message>
    <message>
      <source>Vary</source>
      <translation>Variar</translation>
    </message>
    <message>
      <source>Vary either departure or arrival.</source>
      <translation>Varíe departure (la salida) o arrival (la llegada).</translation>
    </message>
    <message>
      <source>Vector files</source>
      <translation>Archivos vectoriales</translation>
    </message>
    <message>
      <source>Vessel</source>
      <translation>Buque</translation>
    </message>
    <message>
      <source>Vessel (a name or a file)</source>
      <translation>Buque (un nombre o un archivo)</translation>
    </message>
    <message>
      <source>Vessels</source>
      <translation>Buques</translation>
    </message>
    <message>
      <source>Via</source>
      <translation>Vía</translation>
    </message>
    <message>
      <source>Via (with ; between places)</source>
      <translation>Vía (lugares separados por ;)</translation>
    </message>
    <message>
      <source>Voyage file</source>
      <translation>Archivo de viaje</translation>
    </message>
    <message>
      <source>Voyage files</source>
      <translation>Archivos de viaje</translation>
    </message>
    <message>
      <source>Voyage plan. Vessel: {vessel}. Departure: {time} UTC.</source>
      <translation>Plan de viaje. Buque: {vessel}. Salida: {time} UTC.</translation>
    </message>
    <message>
      <source>Voyages from a table</source>
      <translation>Viajes de una tabla</translation>
    </message>
    <message>
      <source>Waiting gains nothing.</source>
      <translation>No se gana nada esperando.</translation>
    </message>
    <message>
      <source>Waiting {hours} h</source>
      <translation>Esperar {hours} h</translation>
    </message>
    <message>
      <source>Wave height (m)</source>
      <translation>Altura de ola (m)</translation>
    </message>
    <message>
      <source>Waves</source>
      <translation>Oleaje</translation>
    </message>
    <message>
      <source>waves</source>
      <translation>oleaje</translation>
    </message>
    <message>
      <source>Waves from (°)</source>
      <translation>Procedencia del oleaje (°)</translation>
    </message>
    <message>
      <source>Waypoint</source>
      <translation>Punto de ruta</translation>
    </message>
    <message>
      <source>Waypoints</source>
      <translation>Puntos de ruta</translation>
    </message>
    <message>
      <source>Waypoints and orders</source>
      <translation>Puntos de ruta y órdenes</translation>
    </message>
    <message>
      <source>Weather</source>
      <translation>Meteo</translation>
    </message>
    <message>
      <source>Weather files</source>
      <translation>Archivos meteorológicos</translation>
    </message>
    <message>
      <source>Weather layers</source>
      <translation>Capas meteorológicas</translation>
    </message>
    <message>
      <source>Weather used</source>
      <translation>Meteorología utilizada</translation>
    </message>
    <message>
      <source>Weather: {run}</source>
      <translation>Meteorología: {run}</translation>
    </message>
    <message>
      <source>WGS 84. Each order is for the great circle that starts at its waypoint: the first course and the speed over the ground, and the mean propulsion power that the route takes in that time.</source>
      <translation>WGS 84. Cada orden es para la ortodrómica que empieza en su punto de ruta: el rumbo inicial y la velocidad sobre el fondo, y la potencia media de propulsión que la derrota requiere en ese tiempo.</translation>
    </message>
    <message>
      <source>What the route need not steer clear of</source>
      <translation>Lo que la ruta no necesita evitar</translation>
    </message>
    <message>
      <source>What to call the voyage in the results</source>
      <translation>El nombre del viaje en los resultados</translation>
    </message>
    <message>
      <source>When the refinement stops</source>
      <translation>Cuándo se detiene el refinamiento</translation>
    </message>
    <message>
      <source>When the search stops</source>
      <translation>Cuándo se detiene la búsqueda</translation>
    </message>
    <message>
      <source>When the ship is at this position</source>
      <translation>Cuándo está el buque en esta posición</translation>
    </message>
    <message>
      <source>When to leave</source>
      <translation>Cuándo zarpar</translation>
    </message>
    <message>
      <source>Wind</source>
      <translation>Viento</translation>
    </message>
    <message>
      <source>wind</source>
      <translation>viento</translation>
    </message>
    <message>
      <source>Wind (m/s)</source>
      <translation>Viento (m/s)</translation>
    </message>
    <message>
      <source>Wind drag coefficient</source>
      <translation>Coef. de resistencia al viento</translation>
    </message>
    <message>
      <source>Wind from (°)</source>
      <translation>Procedencia del viento (°)</translation>
    </message>
    <message>
      <source>Wind radii from the National Hurricane Center, or ATCF files</source>
      <translation>Radios de viento del Centro Nacional de Huracanes, o archivos ATCF</translation>
    </message>
    <message>
      <source>Winter</source>
      <translation>Invierno</translation>
    </message>
    <message>
      <source>With a type, it gives a CII rating</source>
      <translation>Con un tipo, da una clasificación CII</translation>
    </message>
    <message>
      <source>With a type, the ship's response to wind and waves follows from its particulars, at every heading</source>
      <translation>Con un tipo, la respuesta del buque al viento y al oleaje se deduce de sus características, a cualquier rumbo</translation>
    </message>
    <message>
      <source>With all waypoints</source>
      <translation>Con todos los puntos de ruta</translation>
    </message>
    <message>
      <source>With any price, the route is the one of least cost.</source>
      <translation>Con cualquier precio, la derrota es la de menor coste.</translation>
    </message>
    <message>
      <source>With dangers: {count}.</source>
      <translation>Con peligros: {count}.</translation>
    </message>
    <message>
      <source>With few waypoints</source>
      <translation>Con pocos puntos de ruta</translation>
    </message>
    <message>
      <source>With its four wingsails</source>
      <translation>Con sus cuatro velas rígidas</translation>
    </message>
    <message>
      <source>With this, consumption varies with the engine's load</source>
      <translation>Con ella, el consumo varía con la carga del motor</translation>
    </message>
    <message>
      <source>Workers</source>
      <translation>Nodos de cálculo</translation>
    </message>
    <message>
      <source>Working out the area and the size…</source>
      <translation>Calculando el área y el tamaño…</translation>
    </message>
    <message>
      <source>Works out the energy, fuel and weather of an existing track, and where it touches land.
Give the track as a line layer, or as a CSV, GPX or RTZ file. If it has no times of its own, give a departure, and a duration or an arrival.</source>
      <translation>Calcula la energía, el combustible y la meteorología de una derrota existente, y dónde toca tierra.
Indique la derrota como capa de líneas, o como archivo CSV, GPX o RTZ. Si no tiene horas propias, indique una salida, y una duración o una llegada.</translation>
    </message>
    <message>
      <source>Write shapefiles into the run's folder</source>
      <translation>Escribir shapefiles en la carpeta del cálculo</translation>
    </message>
    <message>
      <source>Writes a result in other formats. GPX and RTZ, which bridge systems read, are thinned to a few dozen waypoints that stay clear of land for the leg type chosen, and the log says what energy that costs.
Routes are for planning, not for navigation.</source>
      <translation>Escribe un resultado en otros formatos. GPX y RTZ, que leen los sistemas de puente, se simplifican a unas decenas de puntos de ruta que libran tierra con el tipo de tramo elegido, y el registro indica cuánta energía cuesta eso.
Las derrotas sirven para planificar, no para navegar.</translation>
    </message>
    <message>
      <source>Wrote {files}.</source>
      <translation>Escrito: {files}.</translation>
    </message>
    <message>
      <source>Wrote {file} in the run's folder.</source>
      <translation>Se ha escrito {file} en la carpeta del cálculo.</translation>
    </message>
    <message>
      <source>Zone {number}</source>
      <translation>Zona {number}</translation>
    </message>
    <message>
      <source>Zones</source>
      <translation>Zonas</translation>
    </message>
    <message>
      <source>Zones, depth and canals</source>
      <translation>Zonas, profundidad y canales</translation>
    </message>
    <message>
      <source>Zoom</source>
      <translation>Zoom</translation>
    </message>
    <message>
      <source>Zoom to the route</source>
      <translation>Acercar a la derrota</translation>
    </message>
    <message>
      <source>{act} saves {amount} ({pct}%).</source>
      <translation>{act} ahorra {amount} ({pct} %).</translation>
    </message>
    <message>
      <source>{act} takes {amount} more ({pct}%).</source>
      <translation>{act} supone {amount} más ({pct} %).</translation>
    </message>
    <message>
      <source>{amount} NM</source>
      <translation>{amount} NM</translation>
    </message>
    <message>
      <source>{comparison}, which breaks the limits</source>
      <translation>{comparison}, que supera los límites</translation>
    </message>
    <message>
      <source>{count} waiting</source>
      <translation>{count} en espera</translation>
    </message>
    <message>
      <source>{count} waypoints of {all}.</source>
      <translation>{count} puntos de ruta de {all}.</translation>
    </message>
    <message>
      <source>{crs} is not a coordinate system that QGIS knows.</source>
      <translation>{crs} no es un sistema de coordenadas que QGIS conozca.</translation>
    </message>
    <message>
      <source>{distance} km ashore.</source>
      <translation>{distance} km en tierra.</translation>
    </message>
    <message>
      <source>{energy} MWh</source>
      <translation>{energy} MWh</translation>
    </message>
    <message>
      <source>{first} to {last} UTC</source>
      <translation>De {first} a {last} UTC</translation>
    </message>
    <message>
      <source>{hours} h</source>
      <translation>{hours} h</translation>
    </message>
    <message>
      <source>{hours} h early: {energy} MWh, and {over} h over the limits.</source>
      <translation>{hours} h antes: {energy} MWh, y {over} h fuera de límites.</translation>
    </message>
    <message>
      <source>{hours} h late: {energy} MWh, and {over} h over the limits.</source>
      <translation>{hours} h después: {energy} MWh, y {over} h fuera de límites.</translation>
    </message>
    <message>
      <source>{hours} h over the limits.</source>
      <translation>{hours} h fuera de límites.</translation>
    </message>
    <message>
      <source>{low} – {high} kn</source>
      <translation>{low} – {high} kn</translation>
    </message>
    <message>
      <source>{low} – {high} kW</source>
      <translation>{low} – {high} kW</translation>
    </message>
    <message>
      <source>{miles} NM by sea</source>
      <translation>{miles} NM por mar</translation>
    </message>
    <message>
      <source>{miles} NM direct</source>
      <translation>{miles} NM en directo</translation>
    </message>
    <message>
      <source>{name} (missing)</source>
      <translation>{name} (falta)</translation>
    </message>
    <message>
      <source>{name} (synthetic weather)</source>
      <translation>{name} (meteorología sintética)</translation>
    </message>
    <message>
      <source>{path} holds no study. Choose a folder that a study wrote.</source>
      <translation>{path} no contiene ningún estudio. Elija una carpeta escrita por un estudio.</translation>
    </message>
    <message>
      <source>{path} is built for another processor, or does not run outside QGIS. Choose another, or leave the choice empty.</source>
      <translation>{path} está compilado para otro procesador o no funciona fuera de QGIS. Elija otro o deje la opción vacía.</translation>
    </message>
    <message>
      <source>{path} is missing or damaged. Export it again.</source>
      <translation>{path} falta o está dañado. Vuelva a exportarlo.</translation>
    </message>
    <message>
      <source>{path} is missing or damaged. Run the study again to write it.</source>
      <translation>{path} falta o está dañado. Ejecute de nuevo el estudio para escribirlo.</translation>
    </message>
    <message>
      <source>{path} is missing or is not a route. Choose a folder that a run wrote, or run the voyage again.</source>
      <translation>{path} falta o no es una derrota. Elija una carpeta escrita por un cálculo, o calcule de nuevo el viaje.</translation>
    </message>
    <message>
      <source>{path} is not a 64-bit Python 3.11 or later. Choose another, or leave the choice empty.</source>
      <translation>{path} no es un Python 3.11 o posterior de 64 bits. Elija otro, o deje el campo vacío.</translation>
    </message>
    <message>
      <source>{path} was written by a later version. Update the plugin to open it.</source>
      <translation>{path} es de una versión posterior. Actualice el complemento para abrirlo.</translation>
    </message>
    <message>
      <source>{rank}. {extra}%: {energy} MWh, {hours} h, {miles} NM, and {over} h over the limits.</source>
      <translation>{rank}. {extra} %: {energy} MWh, {hours} h, {miles} NM, y {over} h fuera de límites.</translation>
    </message>
    <message>
      <source>{total}, the same as the baseline</source>
      <translation>{total}, igual que la referencia</translation>
    </message>
    <message>
      <source>{total}, {pct}% faster than the baseline</source>
      <translation>{total}, un {pct} % más rápido que la referencia</translation>
    </message>
    <message>
      <source>{total}, {pct}% less than the baseline</source>
      <translation>{total}, un {pct} % menos que la referencia</translation>
    </message>
    <message>
      <source>{total}, {pct}% more than the baseline</source>
      <translation>{total}, un {pct} % más que la referencia</translation>
    </message>
    <message>
      <source>{total}, {pct}% slower than the baseline</source>
      <translation>{total}, un {pct} % más lento que la referencia</translation>
    </message>
    <message>
      <source>{total}: fuel {fuel}, CO₂ {co2}, hire {hire}.</source>
      <translation>{total}: combustible {fuel}, CO₂ {co2}, flete {hire}.</translation>
    </message>
    <message>
      <source>{value} m</source>
      <translation>{value} m</translation>
    </message>
    <message>
      <source>{value} m/s</source>
      <translation>{value} m/s</translation>
    </message>
    <message>
      <source>{variable} chooses {path}.</source>
      <translation>{variable} elige {path}.</translation>
    </message>
    <message>
      <source>{weather}: change</source>
      <translation>{weather}: variación</translation>
    </message>
    <message>
      <source>“{label}”</source>
      <translation>«{label}»</translation>
    </message>
    <message>
      <source>“{layer}” has no CRS. Set one in the layer's properties.</source>
      <translation>«{layer}» no tiene SRC. Asígnele uno en las propiedades de la capa.</translation>
    </message>
  </context>
</TS>
