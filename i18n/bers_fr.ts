<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="fr" sourcelanguage="en">
  <extra-origin>Model-translated from the English. No native speaker has reviewed it.</extra-origin>
  <context>
    <name>bers</name>
    <message>
      <source>* Baseline, over the limits</source>
      <translation>* Référence, hors limites</translation>
    </message>
    <message>
      <source>A Basic authentication configuration whose password is your key</source>
      <translation>Une configuration d'authentification de base dont le mot de passe est votre clé</translation>
    </message>
    <message>
      <source>A factor on this part of the power</source>
      <translation>Un facteur appliqué à cette part de la puissance</translation>
    </message>
    <message>
      <source>A fresh search</source>
      <translation>Une nouvelle recherche</translation>
    </message>
    <message>
      <source>A grid of elevations, such as GEBCO or ETOPO. Where it has values, it replaces the built-in shoals.</source>
      <translation>Une grille d’altitudes, comme GEBCO ou ETOPO. Là où elle a des valeurs, elle remplace les hauts-fonds intégrés.</translation>
    </message>
    <message>
      <source>A layer given for “{name}” cannot be opened.</source>
      <translation>Une couche indiquée pour « {name} » ne peut pas être ouverte.</translation>
    </message>
    <message>
      <source>A layer is being edited. Finish with it, then gather again.</source>
      <translation>Une couche est en cours d'édition. Terminez, puis rassemblez de nouveau.</translation>
    </message>
    <message>
      <source>A layer or a file</source>
      <translation>Une couche ou un fichier</translation>
    </message>
    <message>
      <source>A line, or a CSV, GPX or RTZ file of waypoints</source>
      <translation>Une ligne, ou un fichier CSV, GPX ou RTZ de points de route</translation>
    </message>
    <message>
      <source>A new one</source>
      <translation>Un nouveau</translation>
    </message>
    <message>
      <source>A newer forecast, or the members of an ensemble</source>
      <translation>Une prévision plus récente, ou les membres d’un ensemble</translation>
    </message>
    <message>
      <source>A port, a UN/LOCODE, or latitude then longitude. QGIS's own form, x,y [CRS], is read too.</source>
      <translation>Un port, un UN/LOCODE, ou la latitude puis la longitude. La forme de QGIS, x,y [SCR], est lue aussi.</translation>
    </message>
    <message>
      <source>A port, a UN/LOCODE, or latitude then longitude: -29.9, 31.2 or 29°54'S 31°12'E</source>
      <translation>Un port, un UN/LOCODE, ou la latitude puis la longitude : -29.9, 31.2 ou 29°54'S 31°12'E</translation>
    </message>
    <message>
      <source>A public grid of depths (no account needed)</source>
      <translation>Une grille publique de profondeurs (sans compte)</translation>
    </message>
    <message>
      <source>A result folder…</source>
      <translation>Un dossier de résultats…</translation>
    </message>
    <message>
      <source>A route to refine</source>
      <translation>Une route à affiner</translation>
    </message>
    <message>
      <source>A study starts from the Plan tab's voyage. Give its ends there first.</source>
      <translation>Une étude part du voyage de l’onglet Plan. Indiquez-y d’abord son départ et sa destination.</translation>
    </message>
    <message>
      <source>A track to price…</source>
      <translation>Une trace à évaluer…</translation>
    </message>
    <message>
      <source>A usual value</source>
      <translation>Une valeur courante</translation>
    </message>
    <message>
      <source>A vessel file, or one of: {names}.</source>
      <translation>Un fichier de navire, ou l’un de ceux-ci : {names}.</translation>
    </message>
    <message>
      <source>A voyage file…</source>
      <translation>Un fichier de voyage…</translation>
    </message>
    <message>
      <source>A voyage in each row, under the columns name, origin, destination, depart and any other setting</source>
      <translation>Un voyage par ligne, sous les colonnes name, origin, destination, depart et tout autre réglage</translation>
    </message>
    <message>
      <source>A voyage on synthetic weather, ready to run</source>
      <translation>Un voyage sur une météo synthétique, prêt à calculer</translation>
    </message>
    <message>
      <source>A voyage takes from 2 to {most} points. Select the ones to use in “{name}”.</source>
      <translation>Un voyage compte de 2 à {most} points. Sélectionnez ceux à utiliser dans « {name} ».</translation>
    </message>
    <message>
      <source>about {hours} h</source>
      <translation>environ {hours} h</translation>
    </message>
    <message>
      <source>Add a Basic configuration with your key as its password. Without one, ~/.cdsapirc is used.</source>
      <translation>Ajoutez une configuration basique dont le mot de passe est votre clé. À défaut, ~/.cdsapirc est utilisé.</translation>
    </message>
    <message>
      <source>Add a folder</source>
      <translation>Ajouter un dossier</translation>
    </message>
    <message>
      <source>Add a folder…</source>
      <translation>Ajouter un dossier…</translation>
    </message>
    <message>
      <source>Add a result folder to the project, or price a track</source>
      <translation>Ajouter un dossier de résultats au projet, ou évaluer une trace</translation>
    </message>
    <message>
      <source>Add a study's folder to the project</source>
      <translation>Ajouter le dossier d’une étude au projet</translation>
    </message>
    <message>
      <source>Add a vessel</source>
      <translation>Ajouter un navire</translation>
    </message>
    <message>
      <source>Add a via point</source>
      <translation>Ajouter un point intermédiaire</translation>
    </message>
    <message>
      <source>Add files</source>
      <translation>Ajouter des fichiers</translation>
    </message>
    <message>
      <source>Add files or a folder</source>
      <translation>Ajouter des fichiers ou un dossier</translation>
    </message>
    <message>
      <source>Add files…</source>
      <translation>Ajouter des fichiers…</translation>
    </message>
    <message>
      <source>Add the result to the project</source>
      <translation>Ajouter le résultat au projet</translation>
    </message>
    <message>
      <source>Add to map</source>
      <translation>Ajouter à la carte</translation>
    </message>
    <message>
      <source>Against the original: {difference}</source>
      <translation>Par rapport à l’original : {difference}</translation>
    </message>
    <message>
      <source>Aim</source>
      <translation>Objectif</translation>
    </message>
    <message>
      <source>AIS fixes, noon reports or a timed route, priced at their times on the Plan tab's ship and weather.</source>
      <translation>Positions AIS, rapports de midi ou route horodatée, évalués à leurs propres heures avec le navire et la météo du plan.</translation>
    </message>
    <message>
      <source>All</source>
      <translation>Tous</translation>
    </message>
    <message>
      <source>All files</source>
      <translation>Tous les fichiers</translation>
    </message>
    <message>
      <source>Also get the weather for leaving up to this much later, as a study of departures needs</source>
      <translation>Obtenir aussi la météo pour partir jusqu’à autant d’heures plus tard, comme l’exige une étude des départs</translation>
    </message>
    <message>
      <source>Also write</source>
      <translation>Écrire aussi</translation>
    </message>
    <message>
      <source>Alternative, {extra}%</source>
      <translation>Variante, {extra} %</translation>
    </message>
    <message>
      <source>Alternatives</source>
      <translation>Variantes</translation>
    </message>
    <message>
      <source>An MMSI, IMO number or name, if the file holds several.</source>
      <translation>Un MMSI, un numéro OMI ou un nom, si le fichier en contient plusieurs.</translation>
    </message>
    <message>
      <source>Animate</source>
      <translation>Animer</translation>
    </message>
    <message>
      <source>Another QGIS is setting up the engine. Wait for it to finish.</source>
      <translation>Un autre QGIS installe le moteur. Attendez qu’il ait fini.</translation>
    </message>
    <message>
      <source>Answer for “{name}”:</source>
      <translation>Réponse pour « {name} » :</translation>
    </message>
    <message>
      <source>Arrival (UTC)</source>
      <translation>Arrivée (UTC)</translation>
    </message>
    <message>
      <source>Arrive</source>
      <translation>Arrivée</translation>
    </message>
    <message>
      <source>Arriving later gains nothing.</source>
      <translation>Arriver plus tard ne fait rien gagner.</translation>
    </message>
    <message>
      <source>Arriving {hours} h later</source>
      <translation>Arriver {hours} h plus tard</translation>
    </message>
    <message>
      <source>As built in</source>
      <translation>Celles intégrées</translation>
    </message>
    <message>
      <source>As in the paper</source>
      <translation>Comme dans l’article</translation>
    </message>
    <message>
      <source>As other fuel</source>
      <translation>Comme l’autre</translation>
    </message>
    <message>
      <source>As planned</source>
      <translation>Comme prévu</translation>
    </message>
    <message>
      <source>As the file shows</source>
      <translation>D'après le fichier</translation>
    </message>
    <message>
      <source>As the reports give it</source>
      <translation>Celle des rapports</translation>
    </message>
    <message>
      <source>Ashore</source>
      <translation>À terre</translation>
    </message>
    <message>
      <source>Ashore (km)</source>
      <translation>À terre (km)</translation>
    </message>
    <message>
      <source>At the propeller</source>
      <translation>À l’hélice</translation>
    </message>
    <message>
      <source>Automatic</source>
      <translation>Automatique</translation>
    </message>
    <message>
      <source>Automatic is a few dozen, or as many more as staying at sea needs.</source>
      <translation>Automatique : quelques dizaines, ou autant qu’il en faut pour rester en mer.</translation>
    </message>
    <message>
      <source>Autumn</source>
      <translation>Automne</translation>
    </message>
    <message>
      <source>Baseline</source>
      <translation>Référence</translation>
    </message>
    <message>
      <source>Baseline energy (MWh)</source>
      <translation>Énergie de référence (MWh)</translation>
    </message>
    <message>
      <source>Baseline of {run}</source>
      <translation>Référence de {run}</translation>
    </message>
    <message>
      <source>Beam (m)</source>
      <translation>Largeur (m)</translation>
    </message>
    <message>
      <source>BERS Weather Routing</source>
      <translation>BERS Routage météo</translation>
    </message>
    <message>
      <source>BERS Weather Routing settings</source>
      <translation>Paramètres de BERS Routage météo</translation>
    </message>
    <message>
      <source>Beside the project, or else in the profile</source>
      <translation>À côté du projet, sinon dans le profil</translation>
    </message>
    <message>
      <source>Best: {time}, with {total}.</source>
      <translation>Au mieux : {time}, avec {total}.</translation>
    </message>
    <message>
      <source>Block coefficient</source>
      <translation>Coefficient de bloc</translation>
    </message>
    <message>
      <source>Boat speed by true wind speed and angle</source>
      <translation>Vitesse du bateau selon la vitesse et l’angle du vent réel</translation>
    </message>
    <message>
      <source>Bow length (m)</source>
      <translation>Longueur de l’étrave (m)</translation>
    </message>
    <message>
      <source>Built-in</source>
      <translation>Intégrée</translation>
    </message>
    <message>
      <source>Bulk carrier</source>
      <translation>Vraquier</translation>
    </message>
    <message>
      <source>Burnt in emission control areas</source>
      <translation>Brûlé dans les zones de contrôle des émissions</translation>
    </message>
    <message>
      <source>Bézier curves joined end to end</source>
      <translation>Courbes de Bézier mises bout à bout</translation>
    </message>
    <message>
      <source>Calm water</source>
      <translation>Eau calme</translation>
    </message>
    <message>
      <source>Canal or passage</source>
      <translation>Canal ou passage</translation>
    </message>
    <message>
      <source>Cancel</source>
      <translation>Annuler</translation>
    </message>
    <message>
      <source>Cannot copy the layer “{name}” to {folder}: {reason}. Free some space there.</source>
      <translation>Impossible de copier la couche « {name} » dans {folder} : {reason}. Libérez-y de l’espace.</translation>
    </message>
    <message>
      <source>Cannot make a folder in {parent}: {reason}. Choose another results folder in the settings.</source>
      <translation>Impossible de créer un dossier dans {parent} : {reason}. Choisissez un autre dossier de résultats dans les paramètres.</translation>
    </message>
    <message>
      <source>Cannot set up the engine in {folder}: {reason}. Close any other QGIS and try again.</source>
      <translation>Impossible d’installer le moteur dans {folder} : {reason}. Fermez tout autre QGIS et réessayez.</translation>
    </message>
    <message>
      <source>Cannot use {path}: {reason}. Check its folder's permissions and free space.</source>
      <translation>Impossible d’utiliser {path} : {reason}. Vérifiez les droits et l’espace libre de son dossier.</translation>
    </message>
    <message>
      <source>Carbon intensity</source>
      <translation>Intensité carbone</translation>
    </message>
    <message>
      <source>Carrying on</source>
      <translation>Sans changer</translation>
    </message>
    <message>
      <source>Caution</source>
      <translation>Attention</translation>
    </message>
    <message>
      <source>Caution: {message}</source>
      <translation>Attention : {message}</translation>
    </message>
    <message>
      <source>Cautions found</source>
      <translation>Mises en garde relevées</translation>
    </message>
    <message>
      <source>Cautions in the route check: {count}.</source>
      <translation>Mises en garde au contrôle : {count}.</translation>
    </message>
    <message>
      <source>Chance of passing a limit: {pct}%.</source>
      <translation>Probabilité de dépasser une limite : {pct} %.</translation>
    </message>
    <message>
      <source>Change %</source>
      <translation>Écart %</translation>
    </message>
    <message>
      <source>Change a copy of the route with the vertex tool</source>
      <translation>Modifier une copie de la route avec l’outil de sommet</translation>
    </message>
    <message>
      <source>Change from the first (%)</source>
      <translation>Écart par rapport au premier (%)</translation>
    </message>
    <message>
      <source>Change the draught limit of a strait or a canal</source>
      <translation>Changer le tirant d’eau maximal d’un détroit ou d’un canal</translation>
    </message>
    <message>
      <source>Charts used</source>
      <translation>Cartes utilisées</translation>
    </message>
    <message>
      <source>Cheapest: {time}, at {total}.</source>
      <translation>Le moins cher : {time}, pour {total}.</translation>
    </message>
    <message>
      <source>Check again</source>
      <translation>Revérifier</translation>
    </message>
    <message>
      <source>Checking…</source>
      <translation>Vérification…</translation>
    </message>
    <message>
      <source>Choose a folder to save the download in.</source>
      <translation>Choisissez un dossier où enregistrer le téléchargement.</translation>
    </message>
    <message>
      <source>Choose a run under Results first.</source>
      <translation>Choisissez d’abord un calcul dans Résultats.</translation>
    </message>
    <message>
      <source>Choose one table: a layer of the project, or a file.</source>
      <translation>Choisissez une seule table : une couche du projet ou un fichier.</translation>
    </message>
    <message>
      <source>Choose only one route to start from.</source>
      <translation>Ne choisissez qu’une route de départ.</translation>
    </message>
    <message>
      <source>Choose the day</source>
      <translation>Choisir le jour</translation>
    </message>
    <message>
      <source>Clear</source>
      <translation>Vider</translation>
    </message>
    <message>
      <source>Clear the voyage</source>
      <translation>Effacer le voyage</translation>
    </message>
    <message>
      <source>Clearance (NM)</source>
      <translation>Marge (NM)</translation>
    </message>
    <message>
      <source>Click a line layer in the Layers panel first, or press Edit for a copy of the route.</source>
      <translation>Cliquez d’abord sur une couche de lignes dans le panneau Couches, ou sur Modifier pour obtenir une copie de la route.</translation>
    </message>
    <message>
      <source>Click and drag the stops on the map</source>
      <translation>Placer et déplacer les points sur la carte</translation>
    </message>
    <message>
      <source>Click it on the map</source>
      <translation>Le placer sur la carte</translation>
    </message>
    <message>
      <source>Click to see it on the map</source>
      <translation>Cliquez pour le voir sur la carte</translation>
    </message>
    <message>
      <source>Climate Data Store key</source>
      <translation>Clé du Climate Data Store</translation>
    </message>
    <message>
      <source>Close a strait or a canal</source>
      <translation>Fermer un détroit ou un canal</translation>
    </message>
    <message>
      <source>Closed</source>
      <translation>Fermés</translation>
    </message>
    <message>
      <source>Closed straits and canals (suez; hormuz)</source>
      <translation>Détroits et canaux fermés (suez; hormuz)</translation>
    </message>
    <message>
      <source>CMA-ES alone</source>
      <translation>CMA-ES seul</translation>
    </message>
    <message>
      <source>CMA-ES tolerance</source>
      <translation>Tolérance de CMA-ES</translation>
    </message>
    <message>
      <source>Coastline</source>
      <translation>Côte</translation>
    </message>
    <message>
      <source>Columns: name, origin, destination, depart, hours… What a row leaves out comes from the Plan tab.</source>
      <translation>Colonnes : name, origin, destination, depart, hours… Ce qu'une ligne omet vient de l'onglet Plan.</translation>
    </message>
    <message>
      <source>Compare</source>
      <translation>Comparer</translation>
    </message>
    <message>
      <source>Consumption (g/kWh)</source>
      <translation>Consommation (g/kWh)</translation>
    </message>
    <message>
      <source>Container ship</source>
      <translation>Porte-conteneurs</translation>
    </message>
    <message>
      <source>Control points</source>
      <translation>Points de contrôle</translation>
    </message>
    <message>
      <source>Copy of {run}</source>
      <translation>Copie de {run}</translation>
    </message>
    <message>
      <source>Copy the table</source>
      <translation>Copier le tableau</translation>
    </message>
    <message>
      <source>Cost</source>
      <translation>Coût</translation>
    </message>
    <message>
      <source>Cost factor</source>
      <translation>Facteur de coût</translation>
    </message>
    <message>
      <source>Could not write {path}. Check the folder's permissions and free space.</source>
      <translation>Impossible d’écrire {path}. Vérifiez les droits du dossier et l’espace libre.</translation>
    </message>
    <message>
      <source>Could not write {path}: {reason}. Close it if it is open, and check that there is space.</source>
      <translation>Impossible d’écrire {path} : {reason}. Fermez-le s’il est ouvert, et vérifiez l’espace libre.</translation>
    </message>
    <message>
      <source>Course (°)</source>
      <translation>Route fond (°)</translation>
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
      <translation>CO₂, la tonne</translation>
    </message>
    <message>
      <source>CSV or NetCDF: power by speed, wind and waves</source>
      <translation>CSV ou NetCDF : puissance selon la vitesse, le vent et les vagues</translation>
    </message>
    <message>
      <source>Currency</source>
      <translation>Devise</translation>
    </message>
    <message>
      <source>Current (m/s)</source>
      <translation>Courant (m/s)</translation>
    </message>
    <message>
      <source>currents</source>
      <translation>courants</translation>
    </message>
    <message>
      <source>Cyclone files</source>
      <translation>Fichiers de cyclones</translation>
    </message>
    <message>
      <source>Cyclone layers</source>
      <translation>Couches de cyclones</translation>
    </message>
    <message>
      <source>Cyclones</source>
      <translation>Cyclones</translation>
    </message>
    <message>
      <source>Damping</source>
      <translation>Amortissement</translation>
    </message>
    <message>
      <source>Danger</source>
      <translation>Danger</translation>
    </message>
    <message>
      <source>Danger: {message}</source>
      <translation>Danger : {message}</translation>
    </message>
    <message>
      <source>Dangerous seas</source>
      <translation>Mer dangereuse</translation>
    </message>
    <message>
      <source>Dangers found</source>
      <translation>Dangers relevés</translation>
    </message>
    <message>
      <source>Dangers found: {count}. Do not sail this route as it is.</source>
      <translation>Dangers relevés : {count}. Ne suivez pas cette route telle quelle.</translation>
    </message>
    <message>
      <source>Dask scheduler</source>
      <translation>Ordonnanceur Dask</translation>
    </message>
    <message>
      <source>Date order</source>
      <translation>Ordre de la date</translation>
    </message>
    <message>
      <source>Deadweight (t)</source>
      <translation>Port en lourd (t)</translation>
    </message>
    <message>
      <source>Default</source>
      <translation>Par défaut</translation>
    </message>
    <message>
      <source>Depart</source>
      <translation>Départ</translation>
    </message>
    <message>
      <source>Departure (UTC)</source>
      <translation>Départ (UTC)</translation>
    </message>
    <message>
      <source>Depth</source>
      <translation>Profondeur</translation>
    </message>
    <message>
      <source>Description</source>
      <translation>Description</translation>
    </message>
    <message>
      <source>Design speed (kn)</source>
      <translation>Vitesse de service (nd)</translation>
    </message>
    <message>
      <source>Destination</source>
      <translation>Destination</translation>
    </message>
    <message>
      <source>Details</source>
      <translation>Détails</translation>
    </message>
    <message>
      <source>Direction of traffic</source>
      <translation>Sens du trafic</translation>
    </message>
    <message>
      <source>Direction of traffic (°)</source>
      <translation>Sens du trafic (°)</translation>
    </message>
    <message>
      <source>Discard the study that the folder holds</source>
      <translation>Abandonner l’étude que contient le dossier</translation>
    </message>
    <message>
      <source>Distance (NM)</source>
      <translation>Distance (NM)</translation>
    </message>
    <message>
      <source>Download</source>
      <translation>Télécharger</translation>
    </message>
    <message>
      <source>Download a fine depth grid for this voyage</source>
      <translation>Télécharger une grille fine de profondeurs pour ce voyage</translation>
    </message>
    <message>
      <source>Download a forecast or ERA5 for this voyage</source>
      <translation>Télécharger une prévision ou ERA5 pour ce voyage</translation>
    </message>
    <message>
      <source>Download depths</source>
      <translation>Télécharger les profondeurs</translation>
    </message>
    <message>
      <source>Download weather</source>
      <translation>Télécharger la météo</translation>
    </message>
    <message>
      <source>Download weather or depths</source>
      <translation>Télécharger la météo ou les profondeurs</translation>
    </message>
    <message>
      <source>Downloading depths</source>
      <translation>Téléchargement des profondeurs</translation>
    </message>
    <message>
      <source>Downloading weather</source>
      <translation>Téléchargement de la météo</translation>
    </message>
    <message>
      <source>Downloads the wind and waves that a voyage needs: the latest ECMWF forecast, which needs no account, or the ERA5 reanalysis from the Climate Data Store. The log gives the size first.
The source depth is a fine public grid of depths along the voyage, which needs no account either.
For ERA5, choose a Basic authentication configuration whose password is your key. Without one, ~/.cdsapirc is used. A cancelled download carries on when it is run again.</source>
      <translation>Télécharge le vent et les vagues nécessaires à un voyage : la dernière prévision de l’ECMWF, sans compte, ou la réanalyse ERA5 du Climate Data Store. Le journal indique d’abord la taille.
La source depth est une grille publique et fine des profondeurs le long du voyage, sans compte elle aussi.
Pour ERA5, choisissez une configuration d’authentification basique dont le mot de passe est votre clé. À défaut, ~/.cdsapirc est utilisé. Un téléchargement annulé reprend quand on le relance.</translation>
    </message>
    <message>
      <source>Draught (m)</source>
      <translation>Tirant d’eau (m)</translation>
    </message>
    <message>
      <source>Draught and limits</source>
      <translation>Tirant d’eau et limites</translation>
    </message>
    <message>
      <source>Draught limits</source>
      <translation>Tirants d’eau max.</translation>
    </message>
    <message>
      <source>Draw a zone to keep out of: click each corner, then right-click</source>
      <translation>Dessiner une zone à éviter : cliquez sur chaque coin, puis clic droit</translation>
    </message>
    <message>
      <source>Drawing a route</source>
      <translation>Tracé d’une route</translation>
    </message>
    <message>
      <source>Drawing a study</source>
      <translation>Tracé d’une étude</translation>
    </message>
    <message>
      <source>Drawing the coastline</source>
      <translation>Tracé du trait de côte</translation>
    </message>
    <message>
      <source>Drawn zones</source>
      <translation>Zones dessinées</translation>
    </message>
    <message>
      <source>Duration (h)</source>
      <translation>Durée (h)</translation>
    </message>
    <message>
      <source>Edit</source>
      <translation>Modifier</translation>
    </message>
    <message>
      <source>Efficiency</source>
      <translation>Rendement</translation>
    </message>
    <message>
      <source>Emission control area</source>
      <translation>Zone de contrôle des émissions</translation>
    </message>
    <message>
      <source>End (UTC)</source>
      <translation>Fin (UTC)</translation>
    </message>
    <message>
      <source>Energy (MWh)</source>
      <translation>Énergie (MWh)</translation>
    </message>
    <message>
      <source>Energy added by thinning (%)</source>
      <translation>Énergie ajoutée par la simplification (%)</translation>
    </message>
    <message>
      <source>Engine</source>
      <translation>Moteur</translation>
    </message>
    <message>
      <source>engine_en.json</source>
      <translation>engine_fr.json</translation>
    </message>
    <message>
      <source>Ensemble</source>
      <translation>Ensemble</translation>
    </message>
    <message>
      <source>ERA5 reanalysis of the past (Climate Data Store)</source>
      <translation>Réanalyse ERA5 du passé (Climate Data Store)</translation>
    </message>
    <message>
      <source>Estimated</source>
      <translation>Valeur estimée</translation>
    </message>
    <message>
      <source>Every</source>
      <translation>Toutes les</translation>
    </message>
    <message>
      <source>Every (h; 24 for departures, 6 for arrivals)</source>
      <translation>Toutes les (h ; 24 pour les départs, 6 pour les arrivées)</translation>
    </message>
    <message>
      <source>Every one passes a limit.</source>
      <translation>Tous les cas dépassent une limite.</translation>
    </message>
    <message>
      <source>Every waypoint is listed, since the route could not be thinned.</source>
      <translation>Tous les points de route sont listés, car la route n’a pas pu être simplifiée.</translation>
    </message>
    <message>
      <source>Export</source>
      <translation>Exporter</translation>
    </message>
    <message>
      <source>Export a route</source>
      <translation>Exporter une route</translation>
    </message>
    <message>
      <source>Export anyway</source>
      <translation>Exporter quand même</translation>
    </message>
    <message>
      <source>Export in any format, or thinned for a bridge system</source>
      <translation>Exporter dans tout format, ou simplifiée pour un système de passerelle</translation>
    </message>
    <message>
      <source>Export {run}</source>
      <translation>Exporter {run}</translation>
    </message>
    <message>
      <source>Exporting a route</source>
      <translation>Export d’une route</translation>
    </message>
    <message>
      <source>Exporting…</source>
      <translation>Export en cours…</translation>
    </message>
    <message>
      <source>Export…</source>
      <translation>Exporter…</translation>
    </message>
    <message>
      <source>Factors fitted to reports</source>
      <translation>Facteurs ajustés aux rapports</translation>
    </message>
    <message>
      <source>Failed: {count} of {all}.</source>
      <translation>Échecs : {count} sur {all}.</translation>
    </message>
    <message>
      <source>Failed: {count}.</source>
      <translation>Échecs : {count}.</translation>
    </message>
    <message>
      <source>Fast</source>
      <translation>Rapide</translation>
    </message>
    <message>
      <source>Fetching uv</source>
      <translation>Téléchargement de uv</translation>
    </message>
    <message>
      <source>Figures and sources</source>
      <translation>Chiffres et sources</translation>
    </message>
    <message>
      <source>Files written</source>
      <translation>Fichiers écrits</translation>
    </message>
    <message>
      <source>Find a route</source>
      <translation>Calculer une route</translation>
    </message>
    <message>
      <source>Find one, or fetch one with uv</source>
      <translation>En chercher un, ou le télécharger avec uv</translation>
    </message>
    <message>
      <source>Find the best route</source>
      <translation>Chercher la meilleure route</translation>
    </message>
    <message>
      <source>Finding</source>
      <translation>Constat</translation>
    </message>
    <message>
      <source>Finds the route that takes least energy for a given duration or arrival, or least time at a given speed or power. Give one of the four, or none for a sailing boat.
Without weather the sea is calm, and without a coastline the built-in one is used. A voyage file, as saved from the panel, may stand in for any of the parameters, and holds the solver's finer settings.
The folder receives route.gpkg, track.csv, summary.json, voyage.toml and map.png. Routes are for planning, not for navigation.</source>
      <translation>Cherche la route de moindre énergie pour une durée ou une arrivée donnée, ou de moindre temps à une vitesse ou une puissance donnée. Indiquez l’une des quatre, ou aucune pour un voilier.
Sans météo la mer est calme, et sans trait de côte celui qui est intégré est utilisé. Un fichier de voyage, tel que le panneau l’enregistre, peut remplacer tout paramètre et contient les réglages fins du solveur.
Le dossier reçoit route.gpkg, track.csv, summary.json, voyage.toml et map.png. Les routes servent à planifier, pas à naviguer.</translation>
    </message>
    <message>
      <source>First step σ₀</source>
      <translation>Pas initial σ₀</translation>
    </message>
    <message>
      <source>Fit</source>
      <translation>Ajuster</translation>
    </message>
    <message>
      <source>Fit the vessel to its reports</source>
      <translation>Ajuster le navire à ses rapports</translation>
    </message>
    <message>
      <source>Fit to it: from {time}</source>
      <translation>Ajuster : dès {time}</translation>
    </message>
    <message>
      <source>Fit to it: {hours} h from {time}</source>
      <translation>Ajuster : {hours} h dès {time}</translation>
    </message>
    <message>
      <source>Fit to reports…</source>
      <translation>Ajuster aux rapports…</translation>
    </message>
    <message>
      <source>Fitted to</source>
      <translation>Ajustés à</translation>
    </message>
    <message>
      <source>Fitting a vessel</source>
      <translation>Ajustement d’un navire</translation>
    </message>
    <message>
      <source>FMS tolerance</source>
      <translation>Tolérance de FMS</translation>
    </message>
    <message>
      <source>Folder</source>
      <translation>Dossier</translation>
    </message>
    <message>
      <source>Folder and cluster</source>
      <translation>Dossier et grappe de calcul</translation>
    </message>
    <message>
      <source>For planning, not for navigation.</source>
      <translation>Pour planifier, pas pour naviguer.</translation>
    </message>
    <message>
      <source>For reports that give a time and a position</source>
      <translation>Pour des rapports qui donnent l’heure et la position</translation>
    </message>
    <message>
      <source>For weather with several members</source>
      <translation>Pour une météo à plusieurs membres</translation>
    </message>
    <message>
      <source>Format version</source>
      <translation>Version du format</translation>
    </message>
    <message>
      <source>Formats</source>
      <translation>Formats</translation>
    </message>
    <message>
      <source>From (a port, or lat, lon)</source>
      <translation>De (un port, ou lat, lon)</translation>
    </message>
    <message>
      <source>From (UTC)</source>
      <translation>Du (UTC)</translation>
    </message>
    <message>
      <source>From a sailing polar</source>
      <translation>D’après une polaire</translation>
    </message>
    <message>
      <source>From a table of power</source>
      <translation>D’après une table de puissance</translation>
    </message>
    <message>
      <source>From its dimensions</source>
      <translation>D’après ses dimensions</translation>
    </message>
    <message>
      <source>From layer</source>
      <translation>D’une couche</translation>
    </message>
    <message>
      <source>From the ports</source>
      <translation>D’après les ports</translation>
    </message>
    <message>
      <source>From: a port, or latitude, longitude</source>
      <translation>De : un port, ou latitude, longitude</translation>
    </message>
    <message>
      <source>Frontal area (m²)</source>
      <translation>Surface frontale (m²)</translation>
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
      <translation>Combustible et auxiliaires</translation>
    </message>
    <message>
      <source>Fuel, a tonne</source>
      <translation>Combustible, la tonne</translation>
    </message>
    <message>
      <source>Gas carrier</source>
      <translation>Gazier</translation>
    </message>
    <message>
      <source>Gather</source>
      <translation>Rassembler</translation>
    </message>
    <message>
      <source>Gather Results and Inputs Beside the Project</source>
      <translation>Rassembler résultats et données près du projet</translation>
    </message>
    <message>
      <source>Gathering the project's files</source>
      <translation>Rassemblement des fichiers du projet</translation>
    </message>
    <message>
      <source>General cargo ship</source>
      <translation>Cargo polyvalent</translation>
    </message>
    <message>
      <source>Give both ends of the voyage: type them, or click the map.</source>
      <translation>Indiquez le départ et la destination du voyage : saisissez-les, ou cliquez sur la carte.</translation>
    </message>
    <message>
      <source>Give the folder's whole path, or leave it empty for a new one.</source>
      <translation>Indiquez le chemin complet du dossier, ou laissez-le vide pour en créer un.</translation>
    </message>
    <message>
      <source>Give the table once: as a layer, or as a file.</source>
      <translation>Donnez la table une seule fois : comme couche ou comme fichier.</translation>
    </message>
    <message>
      <source>Give the track once: as a layer, or as a file.</source>
      <translation>Indiquez la trace une seule fois : comme couche, ou comme fichier.</translation>
    </message>
    <message>
      <source>Give the voyage's ends and times first: they decide what to download.</source>
      <translation>Indiquez d’abord le départ, la destination et les dates du voyage : le téléchargement en dépend.</translation>
    </message>
    <message>
      <source>GPX and RTZ are thinned for a bridge system</source>
      <translation>GPX et RTZ sont allégés pour un système de passerelle</translation>
    </message>
    <message>
      <source>Graticule</source>
      <translation>Graticule</translation>
    </message>
    <message>
      <source>Great circles</source>
      <translation>Orthodromies</translation>
    </message>
    <message>
      <source>h</source>
      <translation>h</translation>
    </message>
    <message>
      <source>Hazards</source>
      <translation>Aléas</translation>
    </message>
    <message>
      <source>Heavy fuel oil</source>
      <translation>Fioul lourd</translation>
    </message>
    <message>
      <source>Highest power (kW)</source>
      <translation>Puissance maximale (kW)</translation>
    </message>
    <message>
      <source>Highest waves (m)</source>
      <translation>Vagues max. (m)</translation>
    </message>
    <message>
      <source>Hire, a day</source>
      <translation>Loyer, par jour</translation>
    </message>
    <message>
      <source>Hold the last weather step</source>
      <translation>Prolonger la dernière échéance</translation>
    </message>
    <message>
      <source>Hotel load (kW)</source>
      <translation>Auxiliaires (kW)</translation>
    </message>
    <message>
      <source>Hours</source>
      <translation>Heures</translation>
    </message>
    <message>
      <source>Hours after departure</source>
      <translation>Heures depuis le départ</translation>
    </message>
    <message>
      <source>How far to keep off land. It shrinks in narrow water, and near the ends.</source>
      <translation>Distance à garder de la terre. Elle diminue en eaux resserrées et près des extrémités.</translation>
    </message>
    <message>
      <source>How fast to go</source>
      <translation>À quelle vitesse aller</translation>
    </message>
    <message>
      <source>How hard to search</source>
      <translation>L'effort consacré à la recherche</translation>
    </message>
    <message>
      <source>How sure is it</source>
      <translation>Avec quelle certitude</translation>
    </message>
    <message>
      <source>How the bridge will sail from one waypoint to the next</source>
      <translation>Comment la passerelle ira d'un point de route au suivant</translation>
    </message>
    <message>
      <source>How to read a date such as 05/03/24, if the file leaves it open.</source>
      <translation>Comment lire une date telle que 05/03/24, si le fichier ne le précise pas.</translation>
    </message>
    <message>
      <source>How widely CMA-ES begins its search</source>
      <translation>Étendue initiale de la recherche de CMA-ES</translation>
    </message>
    <message>
      <source>If skipped, 48, or more where staying at sea needs them.</source>
      <translation>Par défaut 48, ou plus s'il en faut pour rester en mer.</translation>
    </message>
    <message>
      <source>If skipped, a new one among the plugin's results.</source>
      <translation>S’il est omis, un nouveau parmi les résultats de l’extension.</translation>
    </message>
    <message>
      <source>If skipped, the result's own.</source>
      <translation>S’il est omis, celui du résultat.</translation>
    </message>
    <message>
      <source>If skipped, the vessel's own.</source>
      <translation>Par défaut, la valeur du navire.</translation>
    </message>
    <message>
      <source>If the weather comes early or late</source>
      <translation>Si la météo est en avance ou en retard</translation>
    </message>
    <message>
      <source>If the weather ends too soon</source>
      <translation>Si la météo s’arrête trop tôt</translation>
    </message>
    <message>
      <source>Ignore</source>
      <translation>Ignorer</translation>
    </message>
    <message>
      <source>Ignore dangerous seas</source>
      <translation>Ignorer la mer dangereuse</translation>
    </message>
    <message>
      <source>Ignore sea ice</source>
      <translation>Ignorer la glace de mer</translation>
    </message>
    <message>
      <source>Ignore the built-in shoals</source>
      <translation>Ignorer les hauts-fonds intégrés</translation>
    </message>
    <message>
      <source>Ignore traffic lanes</source>
      <translation>Ignorer les voies de circulation</translation>
    </message>
    <message>
      <source>In metres, with ; between them, such as Panama=13.4</source>
      <translation>En mètres, séparés par ; comme Panama=13.4</translation>
    </message>
    <message>
      <source>In the folder of an unfinished study, that study carries on</source>
      <translation>Dans le dossier d’une étude inachevée, cette étude reprend</translation>
    </message>
    <message>
      <source>In UTC</source>
      <translation>En UTC</translation>
    </message>
    <message>
      <source>Installing packages</source>
      <translation>Installation des paquets</translation>
    </message>
    <message>
      <source>Interpolation</source>
      <translation>Interpolation</translation>
    </message>
    <message>
      <source>It costs {total}.</source>
      <translation>Le coût est de {total}.</translation>
    </message>
    <message>
      <source>It gives the natural roll period</source>
      <translation>Elle donne la période propre de roulis</translation>
    </message>
    <message>
      <source>Its first member</source>
      <translation>Son premier membre</translation>
    </message>
    <message>
      <source>Its name in this project. The run's files keep the name that they have.</source>
      <translation>Son nom dans ce projet. Ses fichiers gardent le nom qu’ils ont.</translation>
    </message>
    <message>
      <source>Keep the built-in coastline too</source>
      <translation>Garder aussi la côte intégrée</translation>
    </message>
    <message>
      <source>Kind</source>
      <translation>Nature</translation>
    </message>
    <message>
      <source>kn</source>
      <translation>nd</translation>
    </message>
    <message>
      <source>kW</source>
      <translation>kW</translation>
    </message>
    <message>
      <source>Land</source>
      <translation>Terre</translation>
    </message>
    <message>
      <source>Land past 180°</source>
      <translation>Terre au-delà de 180°</translation>
    </message>
    <message>
      <source>Last departure</source>
      <translation>Dernier départ</translation>
    </message>
    <message>
      <source>Last departure or arrival (UTC)</source>
      <translation>Dernier départ ou dernière arrivée (UTC)</translation>
    </message>
    <message>
      <source>Last departure, for a sweep</source>
      <translation>Dernier départ, pour un balayage</translation>
    </message>
    <message>
      <source>Last forecast step held</source>
      <translation>Dernière échéance prolongée</translation>
    </message>
    <message>
      <source>Later departures</source>
      <translation>Départs ultérieurs</translation>
    </message>
    <message>
      <source>Latest arrival</source>
      <translation>Dernière arrivée</translation>
    </message>
    <message>
      <source>Latitude</source>
      <translation>Latitude</translation>
    </message>
    <message>
      <source>Latitude (°)</source>
      <translation>Latitude (°)</translation>
    </message>
    <message>
      <source>Latitude, then longitude</source>
      <translation>Latitude, puis longitude</translation>
    </message>
    <message>
      <source>Layers or files of land, in any coordinate system</source>
      <translation>Couches ou fichiers de terre, dans tout système de coordonnées</translation>
    </message>
    <message>
      <source>Least energy, on time</source>
      <translation>Moindre énergie, à l’heure</translation>
    </message>
    <message>
      <source>Least time, set power</source>
      <translation>Moindre temps, puissance fixe</translation>
    </message>
    <message>
      <source>Least time, set speed</source>
      <translation>Moindre temps, vitesse fixe</translation>
    </message>
    <message>
      <source>Least time, under sail</source>
      <translation>Moindre temps, à la voile</translation>
    </message>
    <message>
      <source>Least wave height (m)</source>
      <translation>Hauteur minimale des vagues (m)</translation>
    </message>
    <message>
      <source>Leg</source>
      <translation>Tronçon</translation>
    </message>
    <message>
      <source>Leg (NM)</source>
      <translation>Dist. (NM)</translation>
    </message>
    <message>
      <source>Leg type in GPX and RTZ</source>
      <translation>Type de tronçon en GPX et RTZ</translation>
    </message>
    <message>
      <source>Legs</source>
      <translation>Tronçons</translation>
    </message>
    <message>
      <source>Length (m)</source>
      <translation>Longueur (m)</translation>
    </message>
    <message>
      <source>Level</source>
      <translation>Niveau</translation>
    </message>
    <message>
      <source>Light fuel oil</source>
      <translation>Fioul léger</translation>
    </message>
    <message>
      <source>Limit speed, or set dates…</source>
      <translation>Limiter la vitesse ou fixer des dates…</translation>
    </message>
    <message>
      <source>Limits and hazards</source>
      <translation>Limites et aléas</translation>
    </message>
    <message>
      <source>Line {line}: {reason}</source>
      <translation>Ligne {line} : {reason}</translation>
    </message>
    <message>
      <source>Linear</source>
      <translation>Linéaire</translation>
    </message>
    <message>
      <source>Linear, by default</source>
      <translation>Linéaire, par défaut</translation>
    </message>
    <message>
      <source>Lines along which a ship may cross land</source>
      <translation>Lignes le long desquelles un navire peut traverser la terre</translation>
    </message>
    <message>
      <source>Listing the ports</source>
      <translation>Recensement des ports</translation>
    </message>
    <message>
      <source>LNG</source>
      <translation>GNL</translation>
    </message>
    <message>
      <source>Load its inputs into Plan</source>
      <translation>Charger ses données dans Plan</translation>
    </message>
    <message>
      <source>Longitude</source>
      <translation>Longitude</translation>
    </message>
    <message>
      <source>Longitude (°)</source>
      <translation>Longitude (°)</translation>
    </message>
    <message>
      <source>Looking for Python</source>
      <translation>Recherche de Python</translation>
    </message>
    <message>
      <source>Low-sulphur fuel</source>
      <translation>À faible soufre</translation>
    </message>
    <message>
      <source>Lower waves cause no surfing or dangerous roll</source>
      <translation>Des vagues plus basses ne causent ni surf ni roulis dangereux</translation>
    </message>
    <message>
      <source>Make a voyage plan: a print layout, and a PDF of it in the run's folder</source>
      <translation>Créer un plan de voyage : une mise en page, et son PDF dans le dossier du calcul</translation>
    </message>
    <message>
      <source>Making a PDF</source>
      <translation>Création d’un PDF</translation>
    </message>
    <message>
      <source>Making the environment</source>
      <translation>Création de l’environnement</translation>
    </message>
    <message>
      <source>Making the sample</source>
      <translation>Création de l’exemple</translation>
    </message>
    <message>
      <source>Margin (h)</source>
      <translation>Marge (h)</translation>
    </message>
    <message>
      <source>Margin for early or late weather (h)</source>
      <translation>Marge pour une météo en avance ou en retard (h)</translation>
    </message>
    <message>
      <source>Marine diesel oil</source>
      <translation>Diesel marin</translation>
    </message>
    <message>
      <source>Marine gas oil</source>
      <translation>Gazole marin</translation>
    </message>
    <message>
      <source>Mean of its members</source>
      <translation>Moyenne de ses membres</translation>
    </message>
    <message>
      <source>Mean of {count} voyages each. {vessels}.</source>
      <translation>Moyenne de {count} voyages chacun. {vessels}.</translation>
    </message>
    <message>
      <source>Mean speed (kn)</source>
      <translation>Vitesse moyenne (nd)</translation>
    </message>
    <message>
      <source>mean speed {speed} kn</source>
      <translation>vitesse moyenne {speed} nd</translation>
    </message>
    <message>
      <source>Member</source>
      <translation>Membre</translation>
    </message>
    <message>
      <source>Metacentric height (m)</source>
      <translation>Hauteur métacentrique (m)</translation>
    </message>
    <message>
      <source>Methanol</source>
      <translation>Méthanol</translation>
    </message>
    <message>
      <source>Model</source>
      <translation>Modèle</translation>
    </message>
    <message>
      <source>More options</source>
      <translation>Autres options</translation>
    </message>
    <message>
      <source>More schemes, from OpenStreetMap seamarks or S-57 cells</source>
      <translation>D’autres dispositifs, tirés du balisage d’OpenStreetMap ou de cellules S-57</translation>
    </message>
    <message>
      <source>More than the route (%)</source>
      <translation>De plus que la route (%)</translation>
    </message>
    <message>
      <source>Most power (kW)</source>
      <translation>Puissance max. (kW)</translation>
    </message>
    <message>
      <source>Most sea ice</source>
      <translation>Glace max.</translation>
    </message>
    <message>
      <source>Most sea ice (0 to 1)</source>
      <translation>Glace de mer maximale (de 0 à 1)</translation>
    </message>
    <message>
      <source>Most waypoints</source>
      <translation>Points de route au plus</translation>
    </message>
    <message>
      <source>Most waypoints in GPX and RTZ</source>
      <translation>Points de route au plus en GPX et RTZ</translation>
    </message>
    <message>
      <source>Most wind (m/s)</source>
      <translation>Vent max. (m/s)</translation>
    </message>
    <message>
      <source>Move, add or delete vertices, then press Price or Refine.</source>
      <translation>Déplacez, ajoutez ou supprimez des sommets, puis cliquez sur Évaluer ou Affiner.</translation>
    </message>
    <message>
      <source>MWh</source>
      <translation>MWh</translation>
    </message>
    <message>
      <source>Name</source>
      <translation>Nom</translation>
    </message>
    <message>
      <source>Named waypoint</source>
      <translation>Point de route nommé</translation>
    </message>
    <message>
      <source>Names or files. Each sails every departure.</source>
      <translation>Des noms ou des fichiers. Chacun fait tous les départs.</translation>
    </message>
    <message>
      <source>NetCDF, GRIB and GeoTIFF</source>
      <translation>NetCDF, GRIB et GeoTIFF</translation>
    </message>
    <message>
      <source>NetCDF, GRIB or GeoTIFF files of wind, waves and currents. Without weather, the sea is calm.</source>
      <translation>Fichiers NetCDF, GRIB ou GeoTIFF de vent, vagues et courants. Sans météo, la mer est calme.</translation>
    </message>
    <message>
      <source>Never exceeded</source>
      <translation>Jamais dépassée</translation>
    </message>
    <message>
      <source>New plan</source>
      <translation>Nouveau plan</translation>
    </message>
    <message>
      <source>NM</source>
      <translation>NM</translation>
    </message>
    <message>
      <source>NM at {latitude}</source>
      <translation>NM à {latitude}</translation>
    </message>
    <message>
      <source>No difference.</source>
      <translation>Aucune différence.</translation>
    </message>
    <message>
      <source>No limit</source>
      <translation>Sans limite</translation>
    </message>
    <message>
      <source>No Python here can make an environment. Install Python 3.11 or later from python.org (on Debian or Ubuntu, the package python3-venv), or uv, and try again.</source>
      <translation>Aucun Python de cet ordinateur ne peut créer d’environnement. Installez Python 3.11 ou ultérieur depuis python.org (sous Debian ou Ubuntu, le paquet python3-venv), ou uv, puis réessayez.</translation>
    </message>
    <message>
      <source>No route yet.

Run a voyage, open a result folder, or pick a line layer and price it.</source>
      <translation>Pas encore de route.

Calculez un voyage, ouvrez un dossier de résultat, ou choisissez une couche de lignes et évaluez-la.</translation>
    </message>
    <message>
      <source>No sails</source>
      <translation>Sans voiles</translation>
    </message>
    <message>
      <source>None</source>
      <translation>Néant</translation>
    </message>
    <message>
      <source>None: a calm sea</source>
      <translation>Aucune : mer calme</translation>
    </message>
    <message>
      <source>None: this computer</source>
      <translation>Aucun : cet ordinateur</translation>
    </message>
    <message>
      <source>Noon reports or a sensor log</source>
      <translation>Rapports de midi ou journal de capteurs</translation>
    </message>
    <message>
      <source>Not counted</source>
      <translation>Non compté</translation>
    </message>
    <message>
      <source>Not for through traffic</source>
      <translation>Pas pour le trafic en transit</translation>
    </message>
    <message>
      <source>Not stated</source>
      <translation>Non précisé</translation>
    </message>
    <message>
      <source>Note</source>
      <translation>Note</translation>
    </message>
    <message>
      <source>Notice</source>
      <translation>Avertissement</translation>
    </message>
    <message>
      <source>Objective</source>
      <translation>Objectif</translation>
    </message>
    <message>
      <source>Of each Bézier curve</source>
      <translation>De chaque courbe de Bézier</translation>
    </message>
    <message>
      <source>Of the cluster. auto takes those with a GPU, if there are any.</source>
      <translation>De la grappe. auto prend ceux qui ont un GPU, s'il y en a.</translation>
    </message>
    <message>
      <source>Of the FMS steps, from 0 to 1</source>
      <translation>Des pas de FMS, de 0 à 1</translation>
    </message>
    <message>
      <source>Of the refined route</source>
      <translation>De la route affinée</translation>
    </message>
    <message>
      <source>Of the run “{name}”.</source>
      <translation>Du calcul « {name} ».</translation>
    </message>
    <message>
      <source>Of the weather</source>
      <translation>De la météo</translation>
    </message>
    <message>
      <source>One that has the bers package</source>
      <translation>Un Python doté du paquet bers</translation>
    </message>
    <message>
      <source>Only a label: nothing is converted</source>
      <translation>Une simple étiquette : rien n’est converti</translation>
    </message>
    <message>
      <source>Open a result folder</source>
      <translation>Ouvrir un dossier de résultat</translation>
    </message>
    <message>
      <source>Open a study's folder</source>
      <translation>Ouvrir le dossier d’une étude</translation>
    </message>
    <message>
      <source>Open a vessel</source>
      <translation>Ouvrir un navire</translation>
    </message>
    <message>
      <source>Open a vessel file, a power table or a polar</source>
      <translation>Ouvrir un fichier de navire, une table de puissance ou une polaire</translation>
    </message>
    <message>
      <source>Open a voyage</source>
      <translation>Ouvrir un voyage</translation>
    </message>
    <message>
      <source>Open a voyage file, the sample, or the inputs of a run</source>
      <translation>Ouvrir un fichier de voyage, l'exemple ou les données d'un calcul</translation>
    </message>
    <message>
      <source>Open layout</source>
      <translation>Ouvrir la mise en page</translation>
    </message>
    <message>
      <source>Open PDF</source>
      <translation>Ouvrir le PDF</translation>
    </message>
    <message>
      <source>Open Sample</source>
      <translation>Ouvrir l’exemple</translation>
    </message>
    <message>
      <source>Open sample</source>
      <translation>Ouvrir l’exemple</translation>
    </message>
    <message>
      <source>Open the study's report in the browser</source>
      <translation>Ouvrir le rapport de l’étude dans le navigateur</translation>
    </message>
    <message>
      <source>Open…</source>
      <translation>Ouvrir…</translation>
    </message>
    <message>
      <source>Optimise, starting from the edited copy or from the line selected in the active layer</source>
      <translation>Optimiser à partir de la copie modifiée ou de la ligne sélectionnée dans la couche active</translation>
    </message>
    <message>
      <source>Or a set power (kW)</source>
      <translation>Ou une puissance fixe (kW)</translation>
    </message>
    <message>
      <source>Or a set speed (kn)</source>
      <translation>Ou une vitesse fixe (nd)</translation>
    </message>
    <message>
      <source>Or arrival (UTC)</source>
      <translation>Ou l’arrivée (UTC)</translation>
    </message>
    <message>
      <source>Or roll period (s)</source>
      <translation>Ou période de roulis (s)</translation>
    </message>
    <message>
      <source>Or several vessels (with ; between them)</source>
      <translation>Ou plusieurs navires (séparés par ;)</translation>
    </message>
    <message>
      <source>Or table file</source>
      <translation>Ou fichier de table</translation>
    </message>
    <message>
      <source>Or track file</source>
      <translation>Ou un fichier de trace</translation>
    </message>
    <message>
      <source>Or use this ready Python</source>
      <translation>Ou utiliser ce Python déjà prêt</translation>
    </message>
    <message>
      <source>Origin</source>
      <translation>Départ</translation>
    </message>
    <message>
      <source>Otherwise your coastline replaces the built-in one</source>
      <translation>Sinon, votre trait de côte remplace celui qui est intégré</translation>
    </message>
    <message>
      <source>Output folder</source>
      <translation>Dossier de sortie</translation>
    </message>
    <message>
      <source>Over a limit</source>
      <translation>Limite dépassée</translation>
    </message>
    <message>
      <source>Over the limits (h)</source>
      <translation>Hors limites (h)</translation>
    </message>
    <message>
      <source>Over {count} members: {mean} on average, from {least} to {most}.</source>
      <translation>Sur {count} membres : {mean} en moyenne, de {least} à {most}.</translation>
    </message>
    <message>
      <source>Own passages</source>
      <translation>Vos passages</translation>
    </message>
    <message>
      <source>Passage</source>
      <translation>Passage</translation>
    </message>
    <message>
      <source>PDF</source>
      <translation>PDF</translation>
    </message>
    <message>
      <source>Periods that differ by less than this share resonate</source>
      <translation>Des périodes qui diffèrent de moins de cette fraction entrent en résonance</translation>
    </message>
    <message>
      <source>Pieces</source>
      <translation>Segments</translation>
    </message>
    <message>
      <source>pip cannot use a SOCKS proxy. Set an HTTP proxy in QGIS's options, or install uv, and try again.</source>
      <translation>pip ne peut pas utiliser un proxy SOCKS. Indiquez un proxy HTTP dans les options de QGIS, ou installez uv, puis réessayez.</translation>
    </message>
    <message>
      <source>Plan</source>
      <translation>Plan</translation>
    </message>
    <message>
      <source>Plan again under way</source>
      <translation>Replanifier en route</translation>
    </message>
    <message>
      <source>Planned for the mean</source>
      <translation>Calculée pour la moyenne</translation>
    </message>
    <message>
      <source>Planned on the first member</source>
      <translation>Calculée sur le premier membre</translation>
    </message>
    <message>
      <source>Polar</source>
      <translation>Polaire</translation>
    </message>
    <message>
      <source>Polygons that are closed or, by their attributes, speed-limited or dearer</source>
      <translation>Polygones interdits ou, selon leurs attributs, à vitesse limitée ou plus coûteux</translation>
    </message>
    <message>
      <source>Population</source>
      <translation>Population</translation>
    </message>
    <message>
      <source>Port</source>
      <translation>Port</translation>
    </message>
    <message>
      <source>Ports</source>
      <translation>Ports</translation>
    </message>
    <message>
      <source>Position</source>
      <translation>Position</translation>
    </message>
    <message>
      <source>Position at the map's time</source>
      <translation>Position à l’heure de la carte</translation>
    </message>
    <message>
      <source>Power</source>
      <translation>Puissance</translation>
    </message>
    <message>
      <source>Power (kW)</source>
      <translation>Puissance (kW)</translation>
    </message>
    <message>
      <source>Power at that speed (kW)</source>
      <translation>Puissance à cette vitesse (kW)</translation>
    </message>
    <message>
      <source>Preparing the weather</source>
      <translation>Préparation de la météo</translation>
    </message>
    <message>
      <source>Preset</source>
      <translation>Préréglage</translation>
    </message>
    <message>
      <source>Price</source>
      <translation>Évaluer</translation>
    </message>
    <message>
      <source>Price a track</source>
      <translation>Évaluer une trace</translation>
    </message>
    <message>
      <source>Price of a day's hire</source>
      <translation>Prix d’un jour de loyer</translation>
    </message>
    <message>
      <source>Price of a tonne of CO₂</source>
      <translation>Prix d’une tonne de CO₂</translation>
    </message>
    <message>
      <source>Price of a tonne of fuel</source>
      <translation>Prix d’une tonne de combustible</translation>
    </message>
    <message>
      <source>Price of a tonne of low-sulphur fuel</source>
      <translation>Prix d’une tonne de combustible à faible teneur en soufre</translation>
    </message>
    <message>
      <source>Price the edited copy, or the line selected in the active layer</source>
      <translation>Évaluer la copie modifiée, ou la ligne sélectionnée dans la couche active</translation>
    </message>
    <message>
      <source>Priced: {name}</source>
      <translation>Évaluée : {name}</translation>
    </message>
    <message>
      <source>Prices</source>
      <translation>Prix</translation>
    </message>
    <message>
      <source>Pricing a line</source>
      <translation>Évaluation d’une ligne</translation>
    </message>
    <message>
      <source>Profile</source>
      <translation>Profil</translation>
    </message>
    <message>
      <source>Propulsive efficiency</source>
      <translation>Rendement propulsif</translation>
    </message>
    <message>
      <source>QGIS could not open {path} as a mesh. It needs MDAL with NetCDF.</source>
      <translation>QGIS n’a pas pu ouvrir {path} comme maillage. Il lui faut MDAL avec NetCDF.</translation>
    </message>
    <message>
      <source>Rank</source>
      <translation>Rang</translation>
    </message>
    <message>
      <source>Raster or mesh layers, or files, of wind, waves and currents</source>
      <translation>Couches raster ou de maillage, ou fichiers, de vent, de vagues et de courants</translation>
    </message>
    <message>
      <source>Rated power (kW)</source>
      <translation>Puissance nominale (kW)</translation>
    </message>
    <message>
      <source>Rating {rating}: {attained} g of CO₂ per tonne of deadweight and mile, against {required} required in {year}. The CII rates a whole year, so this is only indicative.</source>
      <translation>Note {rating} : {attained} g de CO₂ par tonne de port en lourd et par mille, pour {required} requis en {year}. Le CII note une année entière : ceci n’est qu’indicatif.</translation>
    </message>
    <message>
      <source>Ready ships</source>
      <translation>Navires types</translation>
    </message>
    <message>
      <source>Refine</source>
      <translation>Affiner</translation>
    </message>
    <message>
      <source>Refined: {name}</source>
      <translation>Affinée : {name}</translation>
    </message>
    <message>
      <source>Refining a line</source>
      <translation>Affinage d’une ligne</translation>
    </message>
    <message>
      <source>Remove the run from the project</source>
      <translation>Retirer le calcul du projet</translation>
    </message>
    <message>
      <source>Remove this via point</source>
      <translation>Retirer ce point intermédiaire</translation>
    </message>
    <message>
      <source>Rename the run</source>
      <translation>Renommer le calcul</translation>
    </message>
    <message>
      <source>Rename…</source>
      <translation>Renommer…</translation>
    </message>
    <message>
      <source>Repair or update the engine</source>
      <translation>Réparer ou mettre à jour le moteur</translation>
    </message>
    <message>
      <source>Replace the voyage in the Plan tab with that of “{name}”?</source>
      <translation>Remplacer le voyage de l'onglet Plan par celui de « {name} » ?</translation>
    </message>
    <message>
      <source>Replace the voyage in the Plan tab with the sample?</source>
      <translation>Remplacer le voyage de l'onglet Plan par l'exemple ?</translation>
    </message>
    <message>
      <source>Report</source>
      <translation>Rapport</translation>
    </message>
    <message>
      <source>Reports</source>
      <translation>Rapports</translation>
    </message>
    <message>
      <source>Required</source>
      <translation>Obligatoire</translation>
    </message>
    <message>
      <source>Resonance band</source>
      <translation>Bande de résonance</translation>
    </message>
    <message>
      <source>Result</source>
      <translation>Résultat</translation>
    </message>
    <message>
      <source>Result folder</source>
      <translation>Dossier du résultat</translation>
    </message>
    <message>
      <source>Results</source>
      <translation>Résultats</translation>
    </message>
    <message>
      <source>Results folder</source>
      <translation>Dossier des résultats</translation>
    </message>
    <message>
      <source>Reverse</source>
      <translation>Inverser</translation>
    </message>
    <message>
      <source>Rhumb lines</source>
      <translation>Loxodromies</translation>
    </message>
    <message>
      <source>Rolling and dangerous seas</source>
      <translation>Roulis et mer dangereuse</translation>
    </message>
    <message>
      <source>Route</source>
      <translation>Route</translation>
    </message>
    <message>
      <source>Route a table of voyages</source>
      <translation>Router une table de voyages</translation>
    </message>
    <message>
      <source>Route check</source>
      <translation>Contrôle</translation>
    </message>
    <message>
      <source>Routed: {count} of {all}.</source>
      <translation>Routés : {count} sur {all}.</translation>
    </message>
    <message>
      <source>Routes</source>
      <translation>Routes</translation>
    </message>
    <message>
      <source>Routes are computed by an engine with its own Python packages, about 1.7 GB, installed once.</source>
      <translation>Les routes sont calculées par un moteur doté de ses propres paquets Python, environ 1,7 Go, installés une seule fois.</translation>
    </message>
    <message>
      <source>Routes in each generation of CMA-ES</source>
      <translation>Routes dans chaque génération de CMA-ES</translation>
    </message>
    <message>
      <source>Routes one voyage for many departures, from its own until the last one given, and for one or more vessels. Each is sailed as the baseline, by CMA-ES alone and by full BERS. Vary the arrival instead for the curve of energy against arrival time.
Each run is saved as it ends: run it again with the same folder to carry on after a stop. A run that fails is a row with its reason.
The folder receives report.html, summary.csv and routes.gpkg, whose routes are coloured by season. Routes are for planning, not for navigation.</source>
      <translation>Calcule un voyage pour de nombreux départs, du sien jusqu’au dernier indiqué, et pour un ou plusieurs navires. Chacun est calculé comme référence, par CMA-ES seul et par BERS complet. Faites plutôt varier l’arrivée pour obtenir la courbe de l’énergie selon l’heure d’arrivée.
Chaque calcul est enregistré dès qu’il finit : relancez avec le même dossier pour reprendre après un arrêt. Un calcul qui échoue donne une ligne avec sa raison.
Le dossier reçoit report.html, summary.csv et routes.gpkg, dont les routes sont colorées par saison. Les routes servent à planifier, pas à naviguer.</translation>
    </message>
    <message>
      <source>Routes the voyage in each row of a layer, a CSV file or a spreadsheet. The columns are name, origin, destination, depart and any other setting, such as hours, speed_kn, vessel or via. In a line layer, each line may stand for its voyage's stops. The other parameters fill what a row leaves empty.
A bad row fails alone, with its reason. Run it again with the same folder to carry on after a stop, or after mending the table: only what has changed is solved.
The folder receives routes.gpkg and summary.csv. Routes are for planning, not for navigation.</source>
      <translation>Route le voyage de chaque ligne d'une couche, d'un fichier CSV ou d'un classeur. Les colonnes sont name, origin, destination, depart et tout autre réglage, comme hours, speed_kn, vessel ou via. Dans une couche de lignes, chaque tracé peut donner les escales de son voyage. Les autres paramètres complètent ce qu'une ligne laisse vide.
Une ligne erronée échoue seule, avec sa raison. Relancez avec le même dossier pour reprendre après un arrêt ou après avoir corrigé la table : seul ce qui a changé est calculé.
Le dossier reçoit routes.gpkg et summary.csv. Les routes servent à planifier, pas à naviguer.</translation>
    </message>
    <message>
      <source>Routing {name}</source>
      <translation>Routage de {name}</translation>
    </message>
    <message>
      <source>Run</source>
      <translation>Calculer</translation>
    </message>
    <message>
      <source>Runs done</source>
      <translation>Calculs réussis</translation>
    </message>
    <message>
      <source>Runs failed</source>
      <translation>Calculs échoués</translation>
    </message>
    <message>
      <source>Sail area (m²)</source>
      <translation>Surface de voilure (m²)</translation>
    </message>
    <message>
      <source>Sail drag coefficient</source>
      <translation>Coef. de traînée des voiles</translation>
    </message>
    <message>
      <source>Sail lift coefficient</source>
      <translation>Coef. de portance des voiles</translation>
    </message>
    <message>
      <source>Sail the other way</source>
      <translation>Naviguer dans l’autre sens</translation>
    </message>
    <message>
      <source>Sail the ship through the wind and waves, on the temporal controller</source>
      <translation>Faire naviguer le navire dans le vent et les vagues, avec le contrôleur temporel</translation>
    </message>
    <message>
      <source>Sailed (NM)</source>
      <translation>Parcouru (NM)</translation>
    </message>
    <message>
      <source>Sailed so, the voyage takes {energy} MWh: {extra} MWh, or {pct}%, against the full route.</source>
      <translation>Ainsi suivi, le voyage consomme {energy} MWh : {extra} MWh, soit {pct} %, par rapport à la route complète.</translation>
    </message>
    <message>
      <source>Save in</source>
      <translation>Enregistrer dans</translation>
    </message>
    <message>
      <source>Save the project first: its files are gathered beside it.</source>
      <translation>Enregistrez d'abord le projet : ses fichiers sont rassemblés près de lui.</translation>
    </message>
    <message>
      <source>Save the vessel</source>
      <translation>Enregistrer le navire</translation>
    </message>
    <message>
      <source>Save the voyage</source>
      <translation>Enregistrer le voyage</translation>
    </message>
    <message>
      <source>Save the voyage as a file</source>
      <translation>Enregistrer le voyage dans un fichier</translation>
    </message>
    <message>
      <source>Saved %</source>
      <translation>Gain %</translation>
    </message>
    <message>
      <source>Saving (%)</source>
      <translation>Gain (%)</translation>
    </message>
    <message>
      <source>Scale the model to the ship's own reports</source>
      <translation>Caler le modèle sur les rapports du navire</translation>
    </message>
    <message>
      <source>Search afresh too</source>
      <translation>Chercher aussi à partir de zéro</translation>
    </message>
    <message>
      <source>Season</source>
      <translation>Saison</translation>
    </message>
    <message>
      <source>See its power curve, or make a vessel from it</source>
      <translation>Voir sa courbe de puissance, ou en tirer un autre navire</translation>
    </message>
    <message>
      <source>Seed</source>
      <translation>Graine</translation>
    </message>
    <message>
      <source>Select exactly one line in “{layer}”, then try again.</source>
      <translation>Sélectionnez exactement une ligne dans « {layer} », puis réessayez.</translation>
    </message>
    <message>
      <source>Separation zone</source>
      <translation>Zone de séparation</translation>
    </message>
    <message>
      <source>Set up the engine</source>
      <translation>Installer le moteur</translation>
    </message>
    <message>
      <source>Set up with this Python</source>
      <translation>Installer avec ce Python</translation>
    </message>
    <message>
      <source>Set-up failed at “{step}”: {reason} Check the connection, the proxy in QGIS's options and the free space, then try again. The whole output is in the log.</source>
      <translation>L’installation a échoué à l’étape « {step} » : {reason} Vérifiez la connexion, le proxy dans les options de QGIS et l’espace libre, puis réessayez. La sortie complète est dans le journal.</translation>
    </message>
    <message>
      <source>Setting up the routing engine</source>
      <translation>Installation du moteur de routage</translation>
    </message>
    <message>
      <source>Settings and the engine</source>
      <translation>Paramètres et moteur</translation>
    </message>
    <message>
      <source>Settings…</source>
      <translation>Paramètres…</translation>
    </message>
    <message>
      <source>Shapefile</source>
      <translation>Shapefile</translation>
    </message>
    <message>
      <source>Ship</source>
      <translation>Navire</translation>
    </message>
    <message>
      <source>Ship in the file</source>
      <translation>Navire du fichier</translation>
    </message>
    <message>
      <source>ship,vessel,voyage,weather,route,routing,marine</source>
      <translation>bateau,navire,voyage,météo,route,routage,maritime</translation>
    </message>
    <message>
      <source>Shoals</source>
      <translation>Hauts-fonds</translation>
    </message>
    <message>
      <source>Show folder</source>
      <translation>Afficher le dossier</translation>
    </message>
    <message>
      <source>Show or hide the ports, which clicks snap to</source>
      <translation>Afficher ou masquer les ports, auxquels les clics s'accrochent</translation>
    </message>
    <message>
      <source>Show the folder</source>
      <translation>Afficher le dossier</translation>
    </message>
    <message>
      <source>Show the run's folder</source>
      <translation>Afficher le dossier du calcul</translation>
    </message>
    <message>
      <source>Slower, but it can find quite another way</source>
      <translation>Plus lent, mais peut trouver un tout autre chemin</translation>
    </message>
    <message>
      <source>Solver</source>
      <translation>Solveur</translation>
    </message>
    <message>
      <source>Something went wrong in the plugin: {reason}</source>
      <translation>Une erreur s’est produite dans l’extension : {reason}</translation>
    </message>
    <message>
      <source>Source</source>
      <translation>Source</translation>
    </message>
    <message>
      <source>Speed</source>
      <translation>Vitesse</translation>
    </message>
    <message>
      <source>Speed (kn)</source>
      <translation>Vitesse (nd)</translation>
    </message>
    <message>
      <source>Speed through water (kn)</source>
      <translation>Vitesse surface (nd)</translation>
    </message>
    <message>
      <source>Speed-limited or dearer</source>
      <translation>À vitesse limitée ou plus chère</translation>
    </message>
    <message>
      <source>Spring</source>
      <translation>Printemps</translation>
    </message>
    <message>
      <source>Start (UTC)</source>
      <translation>Début (UTC)</translation>
    </message>
    <message>
      <source>Start afresh</source>
      <translation>Repartir de zéro</translation>
    </message>
    <message>
      <source>Start from</source>
      <translation>Partir de</translation>
    </message>
    <message>
      <source>Start from a typical ship of a type</source>
      <translation>Partir d’un navire typique de sa catégorie</translation>
    </message>
    <message>
      <source>Straits, canals and your own passages that the route may not use, with ; between them</source>
      <translation>Détroits, canaux et passages à vous interdits à la route, séparés par ;</translation>
    </message>
    <message>
      <source>Strategy</source>
      <translation>Stratégie</translation>
    </message>
    <message>
      <source>Strongest wind (m/s)</source>
      <translation>Vent le plus fort (m/s)</translation>
    </message>
    <message>
      <source>Studies</source>
      <translation>Études</translation>
    </message>
    <message>
      <source>Study: {name}</source>
      <translation>Étude : {name}</translation>
    </message>
    <message>
      <source>Styled, and listed in the BERS panel</source>
      <translation>Avec son style, et listé dans le panneau BERS</translation>
    </message>
    <message>
      <source>Such as 2024-01-15 12:00. A time without a zone is UTC.</source>
      <translation>Par exemple 2024-01-15 12:00. Une heure sans fuseau est en UTC.</translation>
    </message>
    <message>
      <source>Summer</source>
      <translation>Été</translation>
    </message>
    <message>
      <source>Sweep departures</source>
      <translation>Balayer les départs</translation>
    </message>
    <message>
      <source>Sweep of departures and vessels</source>
      <translation>Balayage de départs et de navires</translation>
    </message>
    <message>
      <source>Synthetic weather</source>
      <translation>Météo synthétique</translation>
    </message>
    <message>
      <source>Synthetic weather.</source>
      <translation>Météo synthétique.</translation>
    </message>
    <message>
      <source>Synthetic {quantities}</source>
      <translation>Données synthétiques : {quantities}</translation>
    </message>
    <message>
      <source>Table</source>
      <translation>Table</translation>
    </message>
    <message>
      <source>Table layer</source>
      <translation>Couche de table</translation>
    </message>
    <message>
      <source>Table of runs</source>
      <translation>Tableau des calculs</translation>
    </message>
    <message>
      <source>Tables</source>
      <translation>Tableaux</translation>
    </message>
    <message>
      <source>Take the stops from a point layer</source>
      <translation>Prendre les points dans une couche de points</translation>
    </message>
    <message>
      <source>Tanker</source>
      <translation>Pétrolier</translation>
    </message>
    <message>
      <source>That authentication configuration gives no key. Make it a Basic one, with the key as its password.</source>
      <translation>Cette configuration d’authentification ne fournit pas de clé. Faites-en une basique, avec la clé comme mot de passe.</translation>
    </message>
    <message>
      <source>That is above the top speed of {speed} kn. Allow at least {hours} h.</source>
      <translation>C’est au-delà de la vitesse maximale de {speed} nd. Prévoyez au moins {hours} h.</translation>
    </message>
    <message>
      <source>That point is not on the Earth. Choose one inside the map.</source>
      <translation>Ce point n’est pas sur la Terre. Choisissez-en un dans la carte.</translation>
    </message>
    <message>
      <source>The baseline breaks the limits</source>
      <translation>La référence dépasse les limites</translation>
    </message>
    <message>
      <source>The baseline breaks the limits.</source>
      <translation>La référence dépasse les limites.</translation>
    </message>
    <message>
      <source>The baseline costs {total}.</source>
      <translation>La référence coûte {total}.</translation>
    </message>
    <message>
      <source>The data of the layer “{name}” cannot be found. Repair its source, or choose another.</source>
      <translation>Les données de la couche « {name} » sont introuvables. Réparez sa source, ou choisissez-en une autre.</translation>
    </message>
    <message>
      <source>The departure, to find when to leave; the arrival, to find how fast to go</source>
      <translation>Le départ, pour savoir quand partir ; l'arrivée, pour savoir à quelle vitesse aller</translation>
    </message>
    <message>
      <source>The depths have arrived.</source>
      <translation>Les profondeurs sont arrivées.</translation>
    </message>
    <message>
      <source>The engine could not start (status {status}). Repair it in the plugin's settings.</source>
      <translation>Le moteur n’a pas pu démarrer (état {status}). Réparez-le dans les paramètres de l’extension.</translation>
    </message>
    <message>
      <source>The engine is not set up yet. Open the BERS Weather Routing panel and press “Set up the engine”.</source>
      <translation>Le moteur n’est pas encore installé. Ouvrez le panneau BERS Routage météo et cliquez sur « Installer le moteur ».</translation>
    </message>
    <message>
      <source>The engine lacks packages that this version of the plugin needs.</source>
      <translation>Il manque au moteur des paquets dont cette version de l’extension a besoin.</translation>
    </message>
    <message>
      <source>The engine needs JAX, which is no longer built for Intel Macs. Use another computer.</source>
      <translation>Le moteur a besoin de JAX, qui n’est plus compilé pour les Mac Intel. Utilisez un autre ordinateur.</translation>
    </message>
    <message>
      <source>The engine needs Microsoft's Visual C++ Redistributable. Install it from {url}, and try again.</source>
      <translation>Le moteur a besoin de Visual C++ Redistributable de Microsoft. Installez-le depuis {url}, puis réessayez.</translation>
    </message>
    <message>
      <source>The engine needs {size} GB free in {folder}. Free some space and try again.</source>
      <translation>Le moteur a besoin de {size} Go libres dans {folder}. Libérez de l’espace et réessayez.</translation>
    </message>
    <message>
      <source>The engine stopped unexpectedly (status {status}), perhaps for lack of memory. Run again, or choose a smaller area or the fast preset.</source>
      <translation>Le moteur s’est arrêté de façon inattendue (état {status}), peut-être faute de mémoire. Relancez, ou choisissez une zone plus petite ou le préréglage rapide.</translation>
    </message>
    <message>
      <source>The engine's packages need macOS 14 or later. Update macOS, and try again.</source>
      <translation>Les paquets du moteur exigent macOS 14 ou ultérieur. Mettez macOS à jour, puis réessayez.</translation>
    </message>
    <message>
      <source>The engine's Python, {path}, does not start: {reason}. Repair it in the plugin's settings.</source>
      <translation>Le Python du moteur, {path}, ne démarre pas : {reason}. Réparez-le dans les paramètres de l’extension.</translation>
    </message>
    <message>
      <source>The first is {hours} h over the limits.</source>
      <translation>Le premier dépasse les limites pendant {hours} h.</translation>
    </message>
    <message>
      <source>The folder that a route or a priced track was written to</source>
      <translation>Le dossier où une route ou une trace évaluée a été écrite</translation>
    </message>
    <message>
      <source>The fuel's</source>
      <translation>Selon le combustible</translation>
    </message>
    <message>
      <source>The inputs of a run</source>
      <translation>Les données d'un calcul</translation>
    </message>
    <message>
      <source>The latest ECMWF forecast (no account needed)</source>
      <translation>La dernière prévision de l’ECMWF (sans compte)</translation>
    </message>
    <message>
      <source>The latest ECMWF forecast, the ERA5 reanalysis, or depths</source>
      <translation>La dernière prévision du CEPMMT, la réanalyse ERA5 ou des profondeurs</translation>
    </message>
    <message>
      <source>The layer “{name}” cannot be changed. Check its file.</source>
      <translation>La couche « {name} » ne peut pas être modifiée. Vérifiez son fichier.</translation>
    </message>
    <message>
      <source>The layer “{name}” has no coordinate system. Set it in the layer's properties.</source>
      <translation>La couche « {name} » n’a pas de système de coordonnées. Définissez-le dans ses propriétés.</translation>
    </message>
    <message>
      <source>The layer “{name}” is no longer in the project. Untick it, or choose another.</source>
      <translation>La couche « {name} » n’est plus dans le projet. Décochez-la, ou choisissez-en une autre.</translation>
    </message>
    <message>
      <source>The layer “{name}” is not a file on this computer. Download its data, and choose the file.</source>
      <translation>La couche « {name} » n’est pas un fichier de cet ordinateur. Téléchargez ses données, puis choisissez le fichier.</translation>
    </message>
    <message>
      <source>The length of the voyage</source>
      <translation>La durée du voyage</translation>
    </message>
    <message>
      <source>The limits hold even if the weather comes up to this many hours early or late</source>
      <translation>Les limites tiennent même si la météo a jusqu’à autant d’heures d’avance ou de retard</translation>
    </message>
    <message>
      <source>The line in “{layer}” has no length. Choose another.</source>
      <translation>La ligne de « {layer} » est de longueur nulle. Choisissez-en une autre.</translation>
    </message>
    <message>
      <source>The line in “{layer}” is in parts that do not follow on. Join them into one line.</source>
      <translation>La ligne de « {layer} » est en parties qui ne se suivent pas. Réunissez-les en une seule ligne.</translation>
    </message>
    <message>
      <source>The line lies outside the CRS of “{layer}”. Check that CRS.</source>
      <translation>La ligne sort du SCR de « {layer} ». Vérifiez ce SCR.</translation>
    </message>
    <message>
      <source>The new plan takes {new}; carrying on takes {old}.</source>
      <translation>Le nouveau plan demande {new} ; sans changer, {old}.</translation>
    </message>
    <message>
      <source>The other parameters replace its settings.</source>
      <translation>Les autres paramètres remplacent ses réglages.</translation>
    </message>
    <message>
      <source>The packages were installed, but do not load: {reason} The whole output is in the log.</source>
      <translation>Les paquets sont installés, mais ne se chargent pas : {reason} La sortie complète est dans le journal.</translation>
    </message>
    <message>
      <source>The paper's 88 m cargo ship</source>
      <translation>Le cargo de 88 m de l’article</translation>
    </message>
    <message>
      <source>The Plan tab's</source>
      <translation>Celui de l’onglet Plan</translation>
    </message>
    <message>
      <source>The Plan tab's voyage many times over, with a report.</source>
      <translation>Le voyage de l’onglet Plan maintes fois, avec un rapport.</translation>
    </message>
    <message>
      <source>The Plan tab's voyage, arriving then or later.</source>
      <translation>Le voyage de l’onglet Plan, en arrivant alors ou plus tard.</translation>
    </message>
    <message>
      <source>The Plan tab's voyage, leaving then or later.</source>
      <translation>Le voyage de l’onglet Plan, en partant alors ou plus tard.</translation>
    </message>
    <message>
      <source>The Plan tab's voyage, priced on each member of an ensemble.</source>
      <translation>Le voyage de l’onglet Plan, évalué sur chaque membre d’un ensemble.</translation>
    </message>
    <message>
      <source>The project has no point layer</source>
      <translation>Le projet n’a pas de couche de points</translation>
    </message>
    <message>
      <source>The project has no weather layer</source>
      <translation>Le projet n'a pas de couche météo</translation>
    </message>
    <message>
      <source>The project is gathered, but for files that no longer exist: {paths}</source>
      <translation>Le projet est rassemblé, sauf les fichiers qui n'existent plus : {paths}</translation>
    </message>
    <message>
      <source>The project is saved with its results and inputs. Hand on its whole folder.</source>
      <translation>Le projet est enregistré avec ses résultats et ses données. Transmettez son dossier entier.</translation>
    </message>
    <message>
      <source>The quickest route at this propulsion power</source>
      <translation>La route la plus rapide à cette puissance de propulsion</translation>
    </message>
    <message>
      <source>The quickest route at this speed through the water</source>
      <translation>La route la plus rapide à cette vitesse surface</translation>
    </message>
    <message>
      <source>The route check found nothing.</source>
      <translation>Le contrôle de la route n’a rien relevé.</translation>
    </message>
    <message>
      <source>The route keeps below this wherever it can</source>
      <translation>La route reste en dessous partout où elle le peut</translation>
    </message>
    <message>
      <source>The route of least energy that takes this long</source>
      <translation>La route de moindre énergie qui dure ce temps</translation>
    </message>
    <message>
      <source>The route will keep out of “{name}”.</source>
      <translation>La route évitera « {name} ».</translation>
    </message>
    <message>
      <source>The run chosen under Results</source>
      <translation>Le calcul choisi dans Résultats</translation>
    </message>
    <message>
      <source>The same seed gives the same route</source>
      <translation>La même graine donne la même route</translation>
    </message>
    <message>
      <source>The sample</source>
      <translation>L'exemple</translation>
    </message>
    <message>
      <source>The share of the polar's speed that is achieved</source>
      <translation>La part de la vitesse de la polaire qui est atteinte</translation>
    </message>
    <message>
      <source>The share of the sea's surface, from 0 to 1. The route keeps out of thicker cover.</source>
      <translation>La part de la surface de la mer, de 0 à 1. La route évite toute concentration plus forte.</translation>
    </message>
    <message>
      <source>The step from one run to the next</source>
      <translation>Le pas d'un calcul au suivant</translation>
    </message>
    <message>
      <source>The study is unfinished.</source>
      <translation>L’étude est inachevée.</translation>
    </message>
    <message>
      <source>The study was stopped. What it has done is kept, and Run carries it on.</source>
      <translation>L’étude a été arrêtée. Ce qui est fait est conservé, et Calculer la reprend.</translation>
    </message>
    <message>
      <source>The vessel's</source>
      <translation>Selon le navire</translation>
    </message>
    <message>
      <source>The vessels side by side</source>
      <translation>Les navires côte à côte</translation>
    </message>
    <message>
      <source>The voyage is saved as {path}.</source>
      <translation>Le voyage est enregistré sous {path}.</translation>
    </message>
    <message>
      <source>The voyage's own</source>
      <translation>Selon le voyage</translation>
    </message>
    <message>
      <source>The weather has arrived.</source>
      <translation>La météo est arrivée.</translation>
    </message>
    <message>
      <source>The zone's outline crosses itself, or encloses nothing. Draw it again.</source>
      <translation>Le contour de la zone se croise ou n'enferme rien. Dessinez-la de nouveau.</translation>
    </message>
    <message>
      <source>Their draught limits (panama=13.4; kiel=9)</source>
      <translation>Leurs tirants d’eau maximaux (panama=13.4; kiel=9)</translation>
    </message>
    <message>
      <source>These columns are no settings of a voyage, and are only copied: {names}.</source>
      <translation>Ces colonnes ne sont pas des réglages d'un voyage et sont seulement copiées : {names}.</translation>
    </message>
    <message>
      <source>These routes do not join the same places.</source>
      <translation>Ces routes ne relient pas les mêmes lieux.</translation>
    </message>
    <message>
      <source>Thinning a route</source>
      <translation>Simplification d’une route</translation>
    </message>
    <message>
      <source>Thinning for a bridge system (GPX and RTZ)</source>
      <translation>Simplification pour un système de passerelle (GPX et RTZ)</translation>
    </message>
    <message>
      <source>This boat has no engine. Aim for least time under sail.</source>
      <translation>Ce bateau n’a pas de moteur. Visez le moindre temps à la voile.</translation>
    </message>
    <message>
      <source>This installs the engine's packages afresh. The present ones stay until that has worked.</source>
      <translation>Réinstalle les paquets du moteur. Les paquets actuels restent jusqu’à ce que cela ait réussi.</translation>
    </message>
    <message>
      <source>This project's voyage is damaged, or from a newer plugin. Update the plugin, or plan anew.</source>
      <translation>Le voyage de ce projet est endommagé, ou vient d’une extension plus récente. Mettez l’extension à jour, ou planifiez à nouveau.</translation>
    </message>
    <message>
      <source>This route has dangers.</source>
      <translation>Cette route présente des dangers.</translation>
    </message>
    <message>
      <source>This scales the power for calm water, wind and waves to match the ship's own reports. Some rows are held out of the fit, and the error is measured on those.</source>
      <translation>La puissance en eau calme, due au vent et due aux vagues est calée sur les rapports du navire. Certaines lignes sont écartées de l’ajustement, et l’erreur est mesurée sur elles.</translation>
    </message>
    <message>
      <source>Thorough</source>
      <translation>Approfondi</translation>
    </message>
    <message>
      <source>Those with a GPU</source>
      <translation>Ceux qui ont un GPU</translation>
    </message>
    <message>
      <source>Through the water</source>
      <translation>Par rapport à l’eau</translation>
    </message>
    <message>
      <source>Tick</source>
      <translation>Cochez</translation>
    </message>
    <message>
      <source>tick</source>
      <translation>cochez</translation>
    </message>
    <message>
      <source>Time (UTC)</source>
      <translation>Heure (UTC)</translation>
    </message>
    <message>
      <source>Time (UTC). Amber: dangerous seas</source>
      <translation>Heure (UTC). Ambre : mer dangereuse</translation>
    </message>
    <message>
      <source>To</source>
      <translation>À</translation>
    </message>
    <message>
      <source>To compare runs, hold Ctrl and click them in the table.</source>
      <translation>Pour comparer des calculs, cliquez dessus avec Ctrl.</translation>
    </message>
    <message>
      <source>To share this project, gather its files beside it ({size}).</source>
      <translation>Pour partager le projet, rassemblez ses fichiers ({size}).</translation>
    </message>
    <message>
      <source>To: a port, or latitude, longitude</source>
      <translation>À : un port, ou latitude, longitude</translation>
    </message>
    <message>
      <source>Top speed (kn)</source>
      <translation>Vitesse max. (nd)</translation>
    </message>
    <message>
      <source>Totals</source>
      <translation>Totaux</translation>
    </message>
    <message>
      <source>Track</source>
      <translation>Trace</translation>
    </message>
    <message>
      <source>Track layer</source>
      <translation>Couche de la trace</translation>
    </message>
    <message>
      <source>Tracks</source>
      <translation>Traces</translation>
    </message>
    <message>
      <source>Traffic lane</source>
      <translation>Voie de circulation</translation>
    </message>
    <message>
      <source>Traffic lanes</source>
      <translation>Voies de circulation</translation>
    </message>
    <message>
      <source>Tricubic</source>
      <translation>Tricubique</translation>
    </message>
    <message>
      <source>Tropical cyclone</source>
      <translation>Cyclone tropical</translation>
    </message>
    <message>
      <source>Trying the engine</source>
      <translation>Essai du moteur</translation>
    </message>
    <message>
      <source>Type</source>
      <translation>Type</translation>
    </message>
    <message>
      <source>Under keel (m)</source>
      <translation>Pied de pilote (m)</translation>
    </message>
    <message>
      <source>Unknown</source>
      <translation>Inconnu</translation>
    </message>
    <message>
      <source>Until (UTC)</source>
      <translation>Au (UTC)</translation>
    </message>
    <message>
      <source>Use the NVIDIA card (CUDA, several GB more)</source>
      <translation>Utiliser la carte NVIDIA (CUDA, plusieurs Go)</translation>
    </message>
    <message>
      <source>Use this fit</source>
      <translation>Utiliser cet ajustement</translation>
    </message>
    <message>
      <source>Vary</source>
      <translation>Faire varier</translation>
    </message>
    <message>
      <source>Vary either departure or arrival.</source>
      <translation>Faites varier departure (le départ) ou arrival (l’arrivée).</translation>
    </message>
    <message>
      <source>Vector files</source>
      <translation>Fichiers vectoriels</translation>
    </message>
    <message>
      <source>Vessel</source>
      <translation>Navire</translation>
    </message>
    <message>
      <source>Vessel (a name or a file)</source>
      <translation>Navire (un nom ou un fichier)</translation>
    </message>
    <message>
      <source>Vessels</source>
      <translation>Navires</translation>
    </message>
    <message>
      <source>Via</source>
      <translation>Via</translation>
    </message>
    <message>
      <source>Via (with ; between places)</source>
      <translation>Via (lieux séparés par ;)</translation>
    </message>
    <message>
      <source>Voyage file</source>
      <translation>Fichier de voyage</translation>
    </message>
    <message>
      <source>Voyage files</source>
      <translation>Fichiers de voyage</translation>
    </message>
    <message>
      <source>Voyage plan. Vessel: {vessel}. Departure: {time} UTC.</source>
      <translation>Plan de voyage. Navire : {vessel}. Départ : {time} UTC.</translation>
    </message>
    <message>
      <source>Voyages from a table</source>
      <translation>Voyages d'une table</translation>
    </message>
    <message>
      <source>Waiting gains nothing.</source>
      <translation>Attendre ne fait rien gagner.</translation>
    </message>
    <message>
      <source>Waiting {hours} h</source>
      <translation>Attendre {hours} h</translation>
    </message>
    <message>
      <source>Wave height (m)</source>
      <translation>Hauteur des vagues (m)</translation>
    </message>
    <message>
      <source>Waves</source>
      <translation>Vagues</translation>
    </message>
    <message>
      <source>waves</source>
      <translation>vagues</translation>
    </message>
    <message>
      <source>Waves from (°)</source>
      <translation>Provenance des vagues (°)</translation>
    </message>
    <message>
      <source>Waypoint</source>
      <translation>Point de route</translation>
    </message>
    <message>
      <source>Waypoints</source>
      <translation>Points de route</translation>
    </message>
    <message>
      <source>Waypoints and orders</source>
      <translation>Points de route et consignes</translation>
    </message>
    <message>
      <source>Weather</source>
      <translation>Météo</translation>
    </message>
    <message>
      <source>Weather files</source>
      <translation>Fichiers météo</translation>
    </message>
    <message>
      <source>Weather layers</source>
      <translation>Couches météo</translation>
    </message>
    <message>
      <source>Weather used</source>
      <translation>Météo utilisée</translation>
    </message>
    <message>
      <source>Weather: {run}</source>
      <translation>Météo : {run}</translation>
    </message>
    <message>
      <source>WGS 84. Each order is for the great circle that starts at its waypoint: the first course and the speed over the ground, and the mean propulsion power that the route takes in that time.</source>
      <translation>WGS 84. Chaque consigne vaut pour l’orthodromie qui part de son point de route : la route initiale et la vitesse sur le fond, et la puissance propulsive moyenne que la route demande pendant ce temps.</translation>
    </message>
    <message>
      <source>What the route need not steer clear of</source>
      <translation>Ce que la route n'a pas à éviter</translation>
    </message>
    <message>
      <source>What to call the voyage in the results</source>
      <translation>Le nom du voyage dans les résultats</translation>
    </message>
    <message>
      <source>When the refinement stops</source>
      <translation>Quand l’affinage s’arrête</translation>
    </message>
    <message>
      <source>When the search stops</source>
      <translation>Quand la recherche s’arrête</translation>
    </message>
    <message>
      <source>When the ship is at this position</source>
      <translation>Quand le navire est à cette position</translation>
    </message>
    <message>
      <source>When to leave</source>
      <translation>Quand appareiller</translation>
    </message>
    <message>
      <source>Wind</source>
      <translation>Vent</translation>
    </message>
    <message>
      <source>wind</source>
      <translation>vent</translation>
    </message>
    <message>
      <source>Wind (m/s)</source>
      <translation>Vent (m/s)</translation>
    </message>
    <message>
      <source>Wind drag coefficient</source>
      <translation>Coef. de traînée au vent</translation>
    </message>
    <message>
      <source>Wind from (°)</source>
      <translation>Provenance du vent (°)</translation>
    </message>
    <message>
      <source>Wind radii from the National Hurricane Center, or ATCF files</source>
      <translation>Rayons de vent du National Hurricane Center, ou fichiers ATCF</translation>
    </message>
    <message>
      <source>Winter</source>
      <translation>Hiver</translation>
    </message>
    <message>
      <source>With a type, it gives a CII rating</source>
      <translation>Avec un type, il donne une note CII</translation>
    </message>
    <message>
      <source>With a type, the ship's response to wind and waves follows from its particulars, at every heading</source>
      <translation>Avec un type, la réponse du navire au vent et aux vagues découle de ses caractéristiques, à tous les caps</translation>
    </message>
    <message>
      <source>With all waypoints</source>
      <translation>Avec tous les points de route</translation>
    </message>
    <message>
      <source>With any price, the route is the one of least cost.</source>
      <translation>Dès qu’un prix est donné, la route est celle de moindre coût.</translation>
    </message>
    <message>
      <source>With dangers: {count}.</source>
      <translation>Avec dangers : {count}.</translation>
    </message>
    <message>
      <source>With few waypoints</source>
      <translation>Avec peu de points de route</translation>
    </message>
    <message>
      <source>With its four wingsails</source>
      <translation>Avec ses quatre voiles rigides</translation>
    </message>
    <message>
      <source>With this, consumption varies with the engine's load</source>
      <translation>Avec elle, la consommation varie selon la charge du moteur</translation>
    </message>
    <message>
      <source>Workers</source>
      <translation>Nœuds de calcul</translation>
    </message>
    <message>
      <source>Working out the area and the size…</source>
      <translation>Calcul de la zone et de la taille…</translation>
    </message>
    <message>
      <source>Works out the energy, fuel and weather of an existing track, and where it touches land.
Give the track as a line layer, or as a CSV, GPX or RTZ file. If it has no times of its own, give a departure, and a duration or an arrival.</source>
      <translation>Calcule l’énergie, le combustible et la météo d’une trace existante, et où elle touche terre.
Indiquez la trace comme couche de lignes, ou comme fichier CSV, GPX ou RTZ. Si elle n’est pas horodatée, indiquez un départ, et une durée ou une arrivée.</translation>
    </message>
    <message>
      <source>Write shapefiles into the run's folder</source>
      <translation>Écrire des shapefiles dans le dossier du calcul</translation>
    </message>
    <message>
      <source>Writes a result in other formats. GPX and RTZ, which bridge systems read, are thinned to a few dozen waypoints that stay clear of land for the leg type chosen, and the log says what energy that costs.
Routes are for planning, not for navigation.</source>
      <translation>Écrit un résultat dans d’autres formats. GPX et RTZ, que lisent les systèmes de passerelle, sont réduits à quelques dizaines de points de route qui parent la terre pour le type de tronçon choisi, et le journal indique l’énergie que cela coûte.
Les routes servent à planifier, pas à naviguer.</translation>
    </message>
    <message>
      <source>Wrote {files}.</source>
      <translation>Écrit : {files}.</translation>
    </message>
    <message>
      <source>Wrote {file} in the run's folder.</source>
      <translation>{file} a été écrit dans le dossier du calcul.</translation>
    </message>
    <message>
      <source>Zone {number}</source>
      <translation>Zone {number}</translation>
    </message>
    <message>
      <source>Zones</source>
      <translation>Zones</translation>
    </message>
    <message>
      <source>Zones, depth and canals</source>
      <translation>Zones, profondeur et canaux</translation>
    </message>
    <message>
      <source>Zoom</source>
      <translation>Zoom</translation>
    </message>
    <message>
      <source>Zoom to the route</source>
      <translation>Zoomer sur la route</translation>
    </message>
    <message>
      <source>{act} saves {amount} ({pct}%).</source>
      <translation>{act} fait gagner {amount} ({pct} %).</translation>
    </message>
    <message>
      <source>{act} takes {amount} more ({pct}%).</source>
      <translation>{act} demande {amount} de plus ({pct} %).</translation>
    </message>
    <message>
      <source>{amount} NM</source>
      <translation>{amount} NM</translation>
    </message>
    <message>
      <source>{comparison}, which breaks the limits</source>
      <translation>{comparison}, qui dépasse les limites</translation>
    </message>
    <message>
      <source>{count} waiting</source>
      <translation>{count} en attente</translation>
    </message>
    <message>
      <source>{count} waypoints of {all}.</source>
      <translation>{count} points de route sur {all}.</translation>
    </message>
    <message>
      <source>{crs} is not a coordinate system that QGIS knows.</source>
      <translation>{crs} n’est pas un système de coordonnées connu de QGIS.</translation>
    </message>
    <message>
      <source>{distance} km ashore.</source>
      <translation>{distance} km à terre.</translation>
    </message>
    <message>
      <source>{energy} MWh</source>
      <translation>{energy} MWh</translation>
    </message>
    <message>
      <source>{first} to {last} UTC</source>
      <translation>Du {first} au {last} UTC</translation>
    </message>
    <message>
      <source>{hours} h</source>
      <translation>{hours} h</translation>
    </message>
    <message>
      <source>{hours} h early: {energy} MWh, and {over} h over the limits.</source>
      <translation>{hours} h d’avance : {energy} MWh, et {over} h hors limites.</translation>
    </message>
    <message>
      <source>{hours} h late: {energy} MWh, and {over} h over the limits.</source>
      <translation>{hours} h de retard : {energy} MWh, et {over} h hors limites.</translation>
    </message>
    <message>
      <source>{hours} h over the limits.</source>
      <translation>{hours} h hors limites.</translation>
    </message>
    <message>
      <source>{low} – {high} kn</source>
      <translation>{low} – {high} nd</translation>
    </message>
    <message>
      <source>{low} – {high} kW</source>
      <translation>{low} – {high} kW</translation>
    </message>
    <message>
      <source>{miles} NM by sea</source>
      <translation>{miles} NM par la mer</translation>
    </message>
    <message>
      <source>{miles} NM direct</source>
      <translation>{miles} NM en direct</translation>
    </message>
    <message>
      <source>{name} (missing)</source>
      <translation>{name} (manquante)</translation>
    </message>
    <message>
      <source>{name} (synthetic weather)</source>
      <translation>{name} (météo synthétique)</translation>
    </message>
    <message>
      <source>{path} holds no study. Choose a folder that a study wrote.</source>
      <translation>{path} ne contient aucune étude. Choisissez un dossier écrit par une étude.</translation>
    </message>
    <message>
      <source>{path} is built for another processor, or does not run outside QGIS. Choose another, or leave the choice empty.</source>
      <translation>{path} est compilé pour un autre processeur, ou ne fonctionne pas hors de QGIS. Choisissez-en un autre, ou laissez le choix vide.</translation>
    </message>
    <message>
      <source>{path} is missing or damaged. Export it again.</source>
      <translation>{path} est absent ou endommagé. Exportez-le de nouveau.</translation>
    </message>
    <message>
      <source>{path} is missing or damaged. Run the study again to write it.</source>
      <translation>{path} est absent ou endommagé. Relancez l’étude pour l’écrire.</translation>
    </message>
    <message>
      <source>{path} is missing or is not a route. Choose a folder that a run wrote, or run the voyage again.</source>
      <translation>{path} est absent ou n’est pas une route. Choisissez un dossier écrit par un calcul, ou recalculez le voyage.</translation>
    </message>
    <message>
      <source>{path} is not a 64-bit Python 3.11 or later. Choose another, or leave the choice empty.</source>
      <translation>{path} n’est pas un Python 3.11 ou ultérieur en 64 bits. Choisissez-en un autre, ou laissez le champ vide.</translation>
    </message>
    <message>
      <source>{path} was written by a later version. Update the plugin to open it.</source>
      <translation>{path} a été écrit par une version ultérieure. Mettez l’extension à jour pour l’ouvrir.</translation>
    </message>
    <message>
      <source>{rank}. {extra}%: {energy} MWh, {hours} h, {miles} NM, and {over} h over the limits.</source>
      <translation>{rank}. {extra} % : {energy} MWh, {hours} h, {miles} NM, et {over} h hors limites.</translation>
    </message>
    <message>
      <source>{total}, the same as the baseline</source>
      <translation>{total}, comme la référence</translation>
    </message>
    <message>
      <source>{total}, {pct}% faster than the baseline</source>
      <translation>{total}, {pct} % plus rapide que la référence</translation>
    </message>
    <message>
      <source>{total}, {pct}% less than the baseline</source>
      <translation>{total}, {pct} % de moins que la référence</translation>
    </message>
    <message>
      <source>{total}, {pct}% more than the baseline</source>
      <translation>{total}, {pct} % de plus que la référence</translation>
    </message>
    <message>
      <source>{total}, {pct}% slower than the baseline</source>
      <translation>{total}, {pct} % plus lent que la référence</translation>
    </message>
    <message>
      <source>{total}: fuel {fuel}, CO₂ {co2}, hire {hire}.</source>
      <translation>{total} : combustible {fuel}, CO₂ {co2}, loyer {hire}.</translation>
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
      <translation>{variable} désigne {path}.</translation>
    </message>
    <message>
      <source>{weather}: change</source>
      <translation>{weather} : écart</translation>
    </message>
    <message>
      <source>“{label}”</source>
      <translation>« {label} »</translation>
    </message>
    <message>
      <source>“{layer}” has no CRS. Set one in the layer's properties.</source>
      <translation>« {layer} » n’a pas de SCR. Définissez-en un dans ses propriétés.</translation>
    </message>
  </context>
</TS>
